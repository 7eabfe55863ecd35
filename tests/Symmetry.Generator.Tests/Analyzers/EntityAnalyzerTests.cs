using Microsoft.CodeAnalysis;

namespace Symmetry.Generator.Tests.Analyzers;

public sealed class EntityAnalyzerTests
{
    private const string Unfit = """[TableName("Links")] public class Link { public string Code { get; set; } = ""; public Uri? Target { get; set; } }""";

    [Theory]
    [InlineData("public string? Name { get; set; }", "", "SYM003 Thing")]
    [InlineData("public string? Name { get; set; }", "e.HasKey(t => t.Name);", null)]
    [InlineData("public int ThingId { get; init; } public List<int> Numbers { get; set; } = []; public Part? Part { get; set; } public DayOfWeek? Day { get; set; }", "", null)]
    [InlineData("public int Id { get; set; } public Uri? Link { get; set; }", "", "SYM004 Link")]
    [InlineData("public int Id { get; set; } public Uri? Link { get; set; }", "e.Ignore(t => t.Link);", null)]
    [InlineData("public int Id { get; set; } public Uri? Link { get; set; }", "s.AddConversion<Uri, string>(u => u.ToString(), t => new(t));", null)]
    [InlineData("public int Id { get; set; } [NotMapped] public Uri? Link { get; set; } public object Computed => Id;", "", null)]
    [InlineData("public int Id { get; set; } public char Grade { get; private set; }", "", "SYM004 Grade")]
    [InlineData("public int Id { get; set; } public IPart? Part { get; set; }", "", "SYM004 Part")]
    [InlineData("public decimal Id { get; set; }", "", "SYM004 Id")]
    [InlineData("public Part Id { get; set; }", "", "SYM004 Id")]
    [InlineData("public Part Id { get; set; }", "s.AddConversion<Part, int>(p => p.Number, n => new(n));", null)]
    public async Task An_entity_is_warned_of_exactly_when_start_up_would_refuse_it(string members, string settings, string? expected)
    {
        var (calls, types) =
            ($"s.Add<Thing>(e => {{ {settings} }})", $"public class Thing {{ {members} }} public record struct Part(int Number); public interface IPart;");

        var found = await Sandbox.Compile($"class App {{ void Wire(SymmetryBuilder s) => {calls}; }} {types}").AnalyzeAsync();

        Assert.Equal(expected, found.Select(Analysis.Where).SingleOrDefault());
        Assert.Equal(expected is not null, Record.Exception(() => Sandbox.Register(calls, types)) is InvalidOperationException);
    }

    [Fact]
    public async Task A_shared_library_is_left_alone_and_the_project_that_registers_it_is_warned()
    {
        var shared = Sandbox.Compile(Unfit);
        var server = Sandbox.Compile("class App { void Wire(SymmetryBuilder s) => s.AddAssemblyOf<Link>(); }", shared.AsReference());

        Assert.Empty(await shared.AnalyzeAsync());
        Assert.Equal(["SYM003 s.AddAssemblyOf<Link>()", "SYM004 s.AddAssemblyOf<Link>()"],
            (await server.AnalyzeAsync()).Select(Analysis.Where).Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task An_app_is_warned_of_its_own_entities_however_it_registers_them()
    {
        var app = Sandbox.Compile("Console.WriteLine();" + Unfit);

        Assert.Equal(["SYM003 Link", "SYM004 Target"],
            (await app.WithOptions(app.Options.WithOutputKind(OutputKind.ConsoleApplication)).AnalyzeAsync()).Select(Analysis.Where));
    }

    [Fact]
    public async Task Nothing_is_said_where_another_assembly_may_add_keys_and_conversions()
    {
        var shared = Sandbox.Compile(Unfit + "public static class Setup { public static SymmetryBuilder AddLinks(this SymmetryBuilder s) => s; }");

        Assert.Empty(await Sandbox.Compile("class App { void Wire(SymmetryBuilder s) => s.AddLinks().Add<Link>(); }", shared.AsReference()).AnalyzeAsync());
    }
}
