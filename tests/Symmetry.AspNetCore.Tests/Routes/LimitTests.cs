namespace Symmetry.AspNetCore.Tests;

public sealed class LimitsOfEndpoints() : LimitTests(Face.Endpoints);

public sealed class LimitsOfControllers() : LimitTests(Face.Controllers);

public abstract class LimitTests(Face face) : ShopTests(face)
{
    [Fact]
    public async Task A_query_ten_times_past_a_limit_is_refused_by_that_limit()
    {
        (string Setting, string Options)[] cases =
        [
            ("MaxListValues", $"$filter=Id in ({string.Join(',', Enumerable.Range(0, 500_000))})"),
            ("MaxFilterTerms", $"$filter={Repeat("Id eq 1 or ", 50_000)}true"),
            ("MaxFilterTerms", $"$orderby={Repeat("Id,", 50_000)}Id"),
            ("MaxFilterTerms", $"$select={Repeat("Id,", 50_000)}Id"),
            ("MaxFilterTerms", $"$compute=Id as a0{string.Concat(Enumerable.Range(0, 60).Select(i => $",a{i} add a{i} as a{i + 1}"))}"),
            ("MaxFilterDepth", $"$filter={Repeat("(", 640)}true{Repeat(")", 640)}"),
            ("MaxFilterDepth", $"$filter={Repeat("(", 1_000_000)}"),
            ("MaxFilterDepth", $"$filter={Repeat("not ", 100_000)}true"),
            ("MaxFilterDepth", $"$filter={Repeat("-", 100_000)}Id eq 1"),
            ("MaxFilterDepth", $"$filter={Repeat("trim(", 100_000)}"),
            ("MaxFilterDepth", $"$filter={Repeat("Id add ", 100_000)}1 eq 1"),
            ("MaxFilterDepth", $"$filter=case({Repeat("Id eq 1: true,", 640)}true: true)"),
            ("MaxIncludeDepth", $"$expand={Repeat("Parent($expand=", 100_000)}"),
            ("MaxIncludeDepth", $"$expand={Repeat("Parent/", 100_000)}Parent"),
            ("MaxIncludeDepth", $"$filter={Repeat("Parent/", 50)}Id eq 1"),
            ("MaxIncludeDepth", $"$filter={Repeat("Products/any(p: ", 50)}true{Repeat(")", 50)}"),
            ("MaxPageSize", "pageSize=10000"),
            ("MaxPageSize", "$top=10000"),
        ];
        foreach (var (setting, options) in cases)
        {
            (await Host.SendAsync("POST", "Category/$query", options, "Content-Type: text/plain")).IsProblem(400, setting);
        }
    }

    [Fact]
    public async Task A_write_of_ten_times_too_many_rows_gets_413_before_any_row_is_read()
    {
        var rows = $"[{Repeat("0,", 500_000)}0]";

        (await Host.SendAsync("PUT", "Label", rows)).IsProblem(413, "MaxRowsPerRequest");
        (await Host.SendAsync("POST", "$batch", $"{{\"changes\":{rows}}}")).IsProblem(413, "MaxRowsPerRequest");
    }

    [Fact]
    public async Task A_body_past_its_limit_gets_413_whether_or_not_it_tells_its_length()
    {
        await using var host = await Shop.StartAsync(Face, s => s.ConfigureLimits(limits => limits.MaxRequestBytes = 1_000));
        var body = $$"""{"text":"{{new string('x', 10_000)}}"}""";

        (await host.SendAsync("POST", "Label", body)).IsProblem(413, "MaxRequestBytes");
        (await host.SendAsync("POST", "Label", body, "Transfer-Encoding: chunked")).IsProblem(413, "MaxRequestBytes");
        (await host.SendAsync("POST", "Label/$query", body)).IsProblem(413, "MaxRequestBytes");
    }

    [Fact]
    public async Task A_client_learns_that_its_body_is_too_large_without_sending_it()
    {
        var labels = Host.Client(Shop.Use).GetRequiredService<Service<Label>>();

        var refusal = await Assert.ThrowsAsync<LimitExceededException>(() => labels.AddAsync(new Label("big", new string('x', 31_000_000))));
        Assert.Equal(("MaxRequestBytes", 30_000_000), (refusal.Setting, refusal.Limit));
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
