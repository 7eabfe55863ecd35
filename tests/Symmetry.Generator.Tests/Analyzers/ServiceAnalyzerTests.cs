namespace Symmetry.Generator.Tests.Analyzers;

public sealed class ServiceAnalyzerTests
{
    private const string Types = """
        public record Line(int Id, decimal Price) { public Action Computed => () => { }; }
        public class Upload { public System.IO.Stream? Content { get; set; } }
        public class Unbound(int seed) { public int Value { get; } = seed; }
        public abstract class Figure;
        """;

    [Theory]
    [InlineData("int Count();", "it returns int")]
    [InlineData("IAsyncEnumerable<int> StreamAsync();", "it returns IAsyncEnumerable<int>")]
    [InlineData("Task SendAsync<T>(T value);", "it is generic")]
    [InlineData("Task SendAsync(out int value);", "'value' is passed by reference")]
    [InlineData("Task SendAsync(Expression<Func<Line, bool>> filter);", "'filter' is of type Expression<Func<Line, bool>>")]
    [InlineData("Task SendAsync(List<Upload> uploads);", "'uploads' holds Upload.Content, of type Stream")]
    [InlineData("Task SendAsync(ReadOnlySpan<byte> bytes);", "'bytes' is of type ReadOnlySpan<byte>")]
    [InlineData("Task SendAsync(Dictionary<Line, int> counts);", "'counts' is of type Dictionary<Line, int>")]
    [InlineData("Task<object> ReadAsync();", "its result is of type object")]
    [InlineData("Task<Figure> ReadAsync();", "its result is of type Figure")]
    [InlineData("Task<Unbound> ReadAsync();", "its result is of type Unbound")]
    [InlineData("Task<Query<Line>> ReadAsync();", "its result is of type Query<Line>")]
    [InlineData("Task SendAsync(); Task SendAsync(int value);", "another method has the same route")]
    [InlineData("int Size { get; }", "it is not a method")]
    public async Task A_member_that_cannot_cross_the_wire_is_warned_of_and_refused_at_start_up_in_the_same_words(string member, string reason)
    {
        var source = $"{Types} [RemoteService] public interface IShop {{ {member} }}";

        var warning = Assert.Single(await Sandbox.Compile(source).AnalyzeAsync()).Message();
        var failure = Assert.Throws<InvalidOperationException>(() => Sandbox.Register("s.AddRemoteService<IShop>()", source));

        Assert.Contains($"cannot cross the wire: {reason}", warning, StringComparison.Ordinal);
        Assert.Equal($"SYM005: {failure.Message}", warning);
    }

    [Fact]
    public async Task Plain_data_repositories_and_methods_with_a_body_raise_no_warning() => Assert.Empty(await Sandbox.Compile(Types + """
        [RemoteService]
        public interface IShop : IReadOnlyRepository<Line>, IWriteOnlyRepository<Line>
        {
            ValueTask<PagedList<Line>> ListAsync(PagingInfo? paging, IReadOnlyDictionary<DayOfWeek, Uri[]> links, (int Low, int High) range, CancellationToken cancellationToken);
            int Local() => 1;
        }
        """).Generate().AnalyzeAsync());

    [Fact]
    public async Task Types_that_generated_code_cannot_name_are_warned_of() => Assert.Equal(
        ["SYM006 Hidden", "SYM006 Open", "SYM005 IOpen"],
        (await Sandbox.Compile(
            "public class Outer { [AppService] private class Hidden; } [AppService] public class Open<T>; [RemoteService] public interface IOpen<T>;")
                .Generate().AnalyzeAsync())
            .Select(Analysis.Where));
}
