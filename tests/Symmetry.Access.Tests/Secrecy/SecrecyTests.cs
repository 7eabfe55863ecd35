using System.Globalization;
using Symmetry.Testing;

namespace Symmetry.AccessTests;

/// <summary>SYMMETRY_SECRECY_SEEDS sets how many worlds are tried.</summary>
public sealed class SecrecyTests
{
    private const int Reads = 150, Rounds = 2;

    public static MatrixTheoryData<Way, bool, int> Worlds => new(
        [Way.InProcess, Way.EndpointsWithToken, Way.ControllersWithCookie],
        [false, true],
        Enumerable.Range(1, int.Parse(Environment.GetEnvironmentVariable("SYMMETRY_SECRECY_SEEDS") ?? "2", CultureInfo.InvariantCulture)));

    [Theory, MemberData(nameof(Worlds))]
    public async Task Changing_what_a_user_may_not_see_changes_none_of_their_reads(Way way, bool onSqlite, int seed)
    {
        using var folder = new ThrowawayFolder();
        await using var site = await Site.StartAsync(way, s => Rules.Owned(onSqlite ? s.UseSqlite($"Data Source={folder.File("app.db")}").EnsureSchema() : s));
        var random = new Random((seed * 10) + (int)way);
        var (world, questions) = (new World(site.System, random), new Questions(random));
        var reads = Enumerable.Range(0, Reads).Select(_ => way == Way.InProcess ? Called(questions.Call()) : Requested(questions.Request())).ToList();
        async Task<List<string>> AskAsync(Caller caller) => await reads.ToAsyncEnumerable().Select(async (read, _, _) => await read.Ask(caller)).ToListAsync();

        await world.FillAsync();
        var (ann, admin) = (await site.AsAsync(Person.Ann), await site.AsAsync(Person.Admin));
        var (first, adminsFirst) = (await AskAsync(ann), await AskAsync(admin));
        for (var round = 0; round < Rounds; round++)
        {
            await world.ChangeTheUnseenAsync();
            foreach (var (read, before, after) in reads.Zip(first, await AskAsync(ann)))
            {
                Assert.True(before == after, $"{read.Text}\nwas {before}\nis  {after}");
            }
        }

        // The reads are worth making: most are answered, some fail, and they do show the changes to one who may see them.
        Assert.InRange(first.Count(answer => answer[0] is '!'), 1, Reads / 2);
        Assert.InRange(adminsFirst.Zip(await AskAsync(admin)).Count(pair => pair.First != pair.Second), Reads / 2, Reads);
    }

    private static Read Called((string Text, Func<Caller, Task<object>> Ask) call) => new(call.Text, caller => Outcomes.OfAsync(() => call.Ask(caller)));

    private static Read Requested(string path) => new(path, async caller =>
    {
        var answer = await caller.GetAsync(path);
        Assert.True(answer.Status < 500, $"{path}: {answer.Whole()}");
        var next = answer.Headers.TryGetValue("Link", out var link) ? await caller.GetAsync(link[1..link.IndexOf('>')]) : null;
        return $"{(answer.Status == 200 ? "" : "!")}{answer.Whole()} {next?.Whole()}";
    });

    private sealed record Read(string Text, Func<Caller, Task<string>> Ask);
}
