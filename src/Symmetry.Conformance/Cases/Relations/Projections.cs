using System.Globalization;

namespace Symmetry.Conformance;

internal sealed class Projections : MusicCases
{
    public async Task Rows_project_into_anonymous_types_records_classes_and_values()
    {
        await GivenMusicAsync();
        var first = Tracks.Query().Take(1);
        Same([new { Name = "Mustapha", Cost = 0.99m }], await first.Select(t => new { t.Name, Cost = t.Price }).ToListAsync());
        Same([new Line("Mustapha", 0.99m) { Artist = "Queen" }],
            await first.Select(t => new Line(t.Name, t.Price) { Artist = t.Album!.Artist!.Name }).ToListAsync());
        Shown.Equal(new Person { Age = 180 }, await first.Select(t => new Person { Age = t.Seconds!.Value }).SingleOrDefaultAsync());
        Same([180, 241, null, 60], await Tracks.Query().Select(t => t.Seconds).ToListAsync());
        Same([7, 7, 7, 7], await Tracks.Query().Select(t => 7).ToListAsync());
        Shown.Equal(await Tracks.GetAsync(), await Tracks.Query().Select(t => t).ToListAsync());
    }

    public async Task A_projection_may_compute_and_call_any_method()
    {
        await GivenMusicAsync();
        var shown = await Tracks.Query()
            .Select(t => new
            {
                Label = t.Id + ": " + t.Name.Substring(0, 3),
                Price = t.Price.ToString("0.0", CultureInfo.InvariantCulture),
                Twice = t.Price * 2,
                Long = t.Seconds > 200
            })
            .FirstOrDefaultAsync();
        Assert.Equal(new { Label = "1: Mus", Price = "1.0", Twice = 1.98m, Long = false }, shown);
        Same(["Mustapha on Jazz: True"],
            await Tracks.Query().Take(1).Select(t => $"{t.Name} on {t.Album!.Title}: {new[] { "Mu" }.Contains(t.Name.Remove(2))}").ToListAsync());
    }

    public async Task A_projection_reads_references_and_counts_collections()
    {
        await GivenMusicAsync();
        Same(
            [("Queen", 2, true), ("Abba", 1, false), ("Queen", 0, false)],
            await Albums.Query().Select(a => ValueTuple.Create(a.Artist!.Name, a.Tracks.Count, a.Tracks.Any(t => t.Price > 1))).ToListAsync());
        Same([1978, 1978, 1976, null], await Tracks.Query().Select(t => (int?)t.Album!.Year).ToListAsync());
        Same([new Line("Arrival", 1976), null],
            await Tracks.Query().Skip(2).Select(t => t.Album == null ? null : new Line(t.Album.Title, t.Album.Year)).ToListAsync());
    }

    public async Task A_null_that_the_result_cannot_hold_is_refused_and_not_made_zero()
    {
        await GivenMusicAsync();
        await Refused(() => Tracks.Query().Select(t => t.Album!.Year).ToListAsync());
    }

    public async Task A_projection_can_be_filtered_ordered_paged_and_projected_again()
    {
        await GivenMusicAsync();
        var lines = Tracks.Query().Select(t => new Line(t.Name, t.Price * 2)).Where(line => line.Cost > 1).OrderByDescending(line => line.Cost);

        Same(["Jazz", "Mustapha", "Tiger"], await WalkAsync(lines.Select(line => line.Name), 2));
        Assert.Equal((3, 7.94m), (await lines.CountAsync(), await lines.SumAsync(line => line.Cost)));
    }

    public async Task Equal_results_are_all_kept_across_pages()
    {
        await GivenMusicAsync();
        Same([0.1m, 0.99m, 0.99m, 1.99m], await WalkAsync(Tracks.Query().OrderBy(t => t.Price).Select(t => t.Price), 1));
    }

    private sealed record Line(string Name, decimal Cost)
    {
        public string? Artist { get; init; }
    }
}
