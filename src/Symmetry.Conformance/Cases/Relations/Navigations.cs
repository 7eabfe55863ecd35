namespace Symmetry.Conformance;

internal sealed class Navigations : MusicCases
{
    public async Task Filters_reach_through_references()
    {
        await GivenMusicAsync();
        await GivesAsync(Tracks.Where(t => t.Album!.Artist!.Name == "Queen"), 1, 2);
        await GivesAsync(Tracks.Where(t => t.Name == t.Album!.Title), 2);
    }

    public async Task Reaching_through_a_missing_parent_gives_null()
    {
        await GivenMusicAsync();
        await GivesAsync(Tracks.Where(t => t.Album == null), 4);
        await GivesAsync(Tracks.Where(t => t.Album!.Artist != null), 1, 2, 3);
        await GivesAsync(Tracks.Where(t => t.Album!.Year != 1978), 3, 4);
        await GivesAsync(Tracks.Where(t => !(t.Album!.Year > 0)), 4);
        await GivesAsync(Tracks.Where(t => t.Album!.Tracks.Count < 2), 3);
        await GivesAsync(Tracks.Where(t => t.Album!.Tracks.All(other => other.Price < 1)), 3);
    }

    public async Task Orders_and_cursors_reach_through_references()
    {
        await GivenMusicAsync();
        var query = Tracks.Query().OrderBy(t => t.Album!.Artist!.Name).ThenByDescending(t => t.Price);
        await GivesAsync(query, 4, 3, 2, 1);
        Same([4, 3, 2, 1], (await WalkAsync(query, 1)).Select(t => t.Id));
    }

    public async Task Any_All_and_Count_work_on_collections()
    {
        await GivenMusicAsync();
        async Task<IEnumerable<string>> TitlesAsync(Query<Album> query) => (await query.ToListAsync()).Select(a => a.Title);

        Same(["Empty"], await TitlesAsync(Albums.Where(a => !a.Tracks.Any())));
        Same(["Jazz"], await TitlesAsync(Albums.Where(a => a.Tracks.Any(t => t.Name == a.Title))));
        Same(["Jazz", "Empty"], await TitlesAsync(Albums.Where(a => a.Tracks.All(t => t.Seconds > 100))));
        Same(["Jazz", "Arrival"], await TitlesAsync(Albums.Where(a => a.Tracks.Count(t => t.Price < 1) == 1)));
        Same(["Arrival", "Empty"], await TitlesAsync(Albums.Where(a => a.Tracks.Where(t => t.Price > 1).All(t => t.Seconds < 100))));
        Same(["Empty", "Arrival", "Jazz"], await TitlesAsync(Albums.Query().OrderBy(a => a.Tracks.Count)));
    }

    public async Task Collections_nest_and_a_parent_counts_once()
    {
        await GivenMusicAsync();
        var page = await Artists.Where(a => a.Albums.Any(album => album.Tracks.Any(t => t.Price > 0 && t.Album!.ArtistId == a.Id)))
            .ToPageAsync(new PagingInfo { PageSize = 1 });
        Assert.Equal(("Queen", 2), (page.Items[0].Name, page.TotalCount));
    }

    public async Task Filters_cross_a_join_entity()
    {
        await GivenMusicAsync();
        await GivesAsync(Tracks.Where(t => t.Entries.Any(entry => entry.Playlist!.Name == "Mix")), 1, 3);
    }

    public async Task Two_references_to_the_same_entity_are_told_apart()
    {
        await GivenStaffAsync();
        Same(["Dev"], (await Employees.FindAsync(e => e.Manager!.Name != e.Mentor!.Name)).Select(e => e.Name));
        Same(["Boss"], (await Employees.FindAsync(e => e.Reports.Count == 2 && e.Pupils.Count == 3)).Select(e => e.Name));
    }

    public async Task A_composite_foreign_key_matches_on_all_its_parts()
    {
        var (seats, tickets) = (Service<Seat>(), Service<Ticket>());
        await seats.AddRangeAsync([new Seat { Row = "A", Number = 1, Guest = "a1" }, new Seat { Row = "A", Number = 2, Guest = "a2" },
            new Seat { Row = "B", Number = 2, Guest = "b2" }]);
        await tickets.AddRangeAsync([new Ticket { SeatRow = "A", SeatNumber = 1 }, new Ticket { SeatRow = "B", SeatNumber = 2 }, new Ticket { SeatRow = "A" }]);

        Same(["a1", "b2", null], (await tickets.Query().Include(t => t.Seat).ToListAsync()).Select(t => t.Seat?.Guest));
        Same(["a1", "b2", null], await tickets.Query().Select(t => t.Seat!.Guest).ToListAsync());
        Same([1, 0, 1], (await seats.Query().Include(s => s.Tickets).ToListAsync()).Select(s => s.Tickets.Count));
        await Conflict(ConflictKind.Reference, () => tickets.AddAsync(new Ticket { SeatRow = "B", SeatNumber = 1 }));
        await Conflict(ConflictKind.Reference, () => tickets.AddAsync(new Ticket { SeatRow = "a", SeatNumber = 1 }));
    }

    private static async Task GivesAsync(Query<Track> query, params int[] ids) => Same(ids, (await query.ToListAsync()).Select(t => t.Id));
}
