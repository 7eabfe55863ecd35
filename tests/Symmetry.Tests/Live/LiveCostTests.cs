using System.Security.Claims;
using Symmetry.Conformance;

namespace Symmetry.Tests.Live;

public sealed class LiveCostTests : IAsyncDisposable
{
    private readonly CancellationTokenSource _stop = new(TimeSpan.FromSeconds(60));
    private readonly ObservedApp _app = new();

    [Fact]
    public async Task A_write_costs_no_read_for_queries_that_it_cannot_affect()
    {
        var (people, albums) = (_app.Of<Person>(), _app.Of<Album>());
        var stored = await people.AddRangeAsync(Enumerable.Range(1, 4).Select(age => new Person { Name = "p", Age = age }));
        var artist = await _app.Of<Artist>().AddAsync(new Artist());
        var pair = await albums.AddRangeAsync([new Album { ArtistId = artist.Id }, new Album { ArtistId = artist.Id }]);
        await StartAsync(people.Where(p => p.Age == 1));
        await StartAsync(people.Where(p => p.Age < 2 || p.City == "Oslo"));
        await StartAsync(people.Query().OrderBy(p => p.Age).Take(2));
        await StartAsync(people.Query().GroupBy(p => p.City).Select(city => city.Sum(p => p.Age)));
        await StartAsync(albums.Where(a => a.AlbumId == pair[0].AlbumId).Include(a => a.Tracks));
        var witness = await StartAsync(people.Where(p => p.Notes == "changed"));
        var reads = _app.Reads;

        await _app.Of<Track>().AddAsync(new Track { AlbumId = pair[1].AlbumId });
        stored[3].Notes = "changed";
        await people.UpdateAsync(stored[3]);

        Assert.True(await witness.MoveNextAsync());
        await Task.Delay(200);
        Assert.Equal(reads + 1, _app.Reads);
    }

    [Fact]
    public async Task Equal_queries_share_their_reads()
    {
        var watchers = new List<IAsyncEnumerator<IReadOnlyList<Person>>>();
        for (var i = 0; i < 50; i++)
        {
            watchers.Add(await StartAsync(_app.Of<Person>().Where(p => p.Age > 3)));
        }

        await _app.Of<Person>().AddAsync(new Person { Name = "Moe", Age = 4 });
        foreach (var watcher in watchers)
        {
            Assert.True(await watcher.MoveNextAsync());
            Assert.Single(watcher.Current);
        }

        Assert.Equal(2, _app.Reads);
    }

    [Fact]
    public async Task A_burst_during_a_read_costs_one_more_read_and_is_not_missed()
    {
        var watcher = await StartAsync(_app.Of<Person>().Query());
        var (reading, release) = (new TaskCompletionSource(), new TaskCompletionSource());
        _app.AfterRead = _ =>
        {
            reading.TrySetResult();
            return release.Task;
        };

        await _app.Of<Person>().AddAsync(new Person { Name = "first" });
        await reading.Task;
        for (var i = 0; i < 100; i++)
        {
            await _app.Of<Person>().AddAsync(new Person { Name = "more" });
        }

        release.SetResult();
        while (watcher.Current.Count < 101)
        {
            Assert.True(await watcher.MoveNextAsync());
        }

        Assert.Equal(3, _app.Reads);
    }

    [Fact]
    public async Task A_watcher_rides_out_an_outage_but_a_new_one_is_told()
    {
        var watcher = await StartAsync(_app.Of<Person>().Query());
        _app.AfterRead = _ => throw new StoreUnavailableException("Down.");
        await _app.Of<Person>().AddAsync(new Person { Name = "Moe" });
        var next = watcher.MoveNextAsync();
        await Assert.ThrowsAsync<StoreUnavailableException>(() => StartAsync(_app.Of<Person>().Query()));

        _app.AfterRead = _ => Task.CompletedTask;
        Assert.True(await next);
        Assert.Single(watcher.Current);
    }

    [Fact]
    public async Task A_result_past_the_limit_is_refused_not_cut()
    {
        await using var app = new ObservedApp(s => s.ConfigureLimits(limits => limits.MaxLiveRows = 2));
        var watcher = await StartAsync(app.Of<Person>().Query());
        await app.Of<Person>().AddRangeAsync(Enumerable.Range(0, 3).Select(_ => new Person { Name = "p" }));

        Assert.Equal(nameof(SymmetryLimits.MaxLiveRows), (await Assert.ThrowsAsync<LimitExceededException>(async () => await watcher.MoveNextAsync())).Setting);
    }

    [Fact]
    public async Task A_right_that_is_lost_while_watching_stops_the_next_push()
    {
        var allowed = true;
        await using var app = new ObservedApp(s => s.Add<Person>(e => e.Allow(Access.Create).Allow(Access.Read, (ClaimsPrincipal _) => allowed)));
        var watcher = await StartAsync(app.Of<Person>().Query());

        allowed = false;
        await app.Of<Person>().AddAsync(new Person { Name = "secret" });
        await Assert.ThrowsAsync<AccessDeniedException>(async () => await watcher.MoveNextAsync());
    }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        _stop.Dispose();
        await _app.DisposeAsync();
    }

    private async Task<IAsyncEnumerator<IReadOnlyList<T>>> StartAsync<T>(Query<T> query)
    {
        var watcher = query.WatchAsync(_stop.Token).GetAsyncEnumerator();
        Assert.True(await watcher.MoveNextAsync());
        return watcher;
    }
}
