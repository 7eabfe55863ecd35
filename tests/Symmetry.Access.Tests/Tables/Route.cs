namespace Symmetry.AccessTests;

/// <summary>One raw request for each route under an entity's name, all aimed at note 1.</summary>
internal sealed record Route(string Action, Access Needs, string Method, string Path, string Body = null)
{
    private const string Row = """{"owner":"ann","title":"sent"}""";

    /// <summary>In an order in which each succeeds.</summary>
    public static IReadOnlyList<Route> All { get; } =
    [
        new("Get", Access.Read, "GET", "Note"),
        new("Get", Access.Read, "GET", "Note/$query"),
        new("Get", Access.Read, "POST", "Note/$query", "{}"),
        new("Get", Access.Read, "GET", "Note/$count"),
        new("Get", Access.Read, "GET", "Note/Find/Owner/ann"),
        new("Get", Access.Read, "GET", "Note/Search?Title=e"),
        new("Get", Access.Read, "GET", "Note/1"),
        new("Get", Access.Read, "GET", "Note/$key?id=1"),
        new("Get", Access.None, "GET", "Note/$permissions"),
        new("Upsert", Access.Create, "POST", "Note", Row),
        new("Upsert", Access.Create, "POST", "Note", $"[{Row}]"),
        new("Upsert", Access.Create, "PUT", "Note", $"[{Row}]"),
        new("Upsert", Access.Update, "PUT", "Note/1", Row),
        new("Upsert", Access.Update, "PATCH", "Note/1", """{"score":3}"""),
        new("Delete", Access.Delete, "DELETE", "Note/1"),
        new("Upsert", Access.Restore, "PUT", "Note/1/$restore"),
        new("Delete", Access.Delete, "DELETE", "Note?id=1"),
        new("Delete", Access.DeletePermanently, "DELETE", "Note/1?permanent=true"),
    ];

    public Task<Answer> SendAsync(Caller caller, params string[] headers) => caller.SendAsync(Method, Path, Body, headers);

    /// <summary>Asserts that the request gets this status, is sent to no sign-in page, and changes nothing.</summary>
    public async Task<Answer> RefusedAsync(Site site, Caller caller, int status, params string[] headers)
    {
        var before = await site.SnapshotAsync();
        var answer = await SendAsync(caller, headers);
        Assert.True(answer.Status == status, $"{Method} {Path}: expected {status}, but got {answer.Whole()}");
        Assert.Equal(before, await site.SnapshotAsync());
        return answer;
    }

    public async Task<Answer> ServedAsync(Caller caller, params string[] headers)
    {
        var answer = await SendAsync(caller, headers);
        Assert.True(answer.Status is 200 or 201, $"{Method} {Path}: {answer.Whole()}");
        return answer;
    }
}
