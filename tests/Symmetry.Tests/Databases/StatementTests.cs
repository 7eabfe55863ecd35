using Symmetry.Conformance;
using Symmetry.Queries;
using Symmetry.Stores;
using Symmetry.Tests.Stores;

namespace Symmetry.Tests.Databases;

/// <summary>What a store is asked to do for each call.</summary>
public sealed class StatementTests : IDisposable
{
    private readonly Spy _spy = new();
    private readonly App _app;

    public StatementTests() => _app = new App(s => s.UseStore(_spy.Create).Add<Artist>().Add<Album>().Add<Track>().Add<Account>());

    public void Dispose() => _app.Dispose();

    [Fact]
    public async Task Each_include_is_one_read_however_many_rows_there_are()
    {
        await GivenAlbumsAsync();
        var albums = await _app.Service<Album>().Query().Include(a => a.Artist).Include(a => a.Tracks).ToListAsync();

        Assert.All(albums, album => Assert.Equal(album.ArtistId, album.Artist.Id));
        Assert.Equal(3, _spy.Reads.Count);
    }

    [Fact]
    public async Task A_walk_counts_once_and_then_seeks_instead_of_skipping()
    {
        await GivenAlbumsAsync();
        var query = _app.Service<Album>().Query().OrderBy(a => a.Year);
        await query.ToPageAsync((await query.ToPageAsync()).Next);

        Assert.Equal([false, true, false], _spy.Reads.Select(read => read.GroupBy is not null));
        Assert.Equal((0, 26), (_spy.Reads.Last().Skip, _spy.Reads.Last().Take));
    }

    [Fact]
    public async Task A_projection_reads_only_the_columns_that_it_uses()
    {
        await _app.Service<Album>().Query().Select(a => new { Shout = a.Title + a.Title.ToUpper(), a.Artist.Name }).ToListAsync();
        Assert.Equal(["Title", "Name"], Assert.Single(_spy.Reads).Select.Select(node => Assert.IsType<PropertyNode>(node).Property.Name));
    }

    [Fact]
    public async Task A_total_is_computed_by_the_store()
    {
        await _app.Service<Album>().Query().SumAsync(a => a.Year);
        Assert.IsType<AggregateNode>(Assert.Single(Assert.Single(_spy.Reads).Select));
    }

    [Fact]
    public async Task Many_new_rows_are_one_write_and_an_update_writes_only_what_changed()
    {
        var accounts = await _app.Service<Account>().AddRangeAsync(Enumerable.Range(0, 100).Select(_ => new Account()));
        accounts[0].Cards = 1;
        await _app.Service<Account>().UpdateAsync(accounts[0]);

        Assert.Collection(
            _spy.Writes,
            write => Assert.Equal(100, Assert.IsType<InsertRows>(write).Rows.Count),
            write => Assert.Equal(["Cards", "Version"], Assert.IsType<UpdateRows>(write).Properties.Select(property => property.Name)));
    }

    [Fact]
    public async Task A_set_based_write_that_nothing_could_object_to_is_one_statement()
    {
        await _app.Service<Account>().UpdateManyAsync(a => a.Cards > 1, s => s.Set(a => a.Balance, 0));
        await _app.Service<Account>().DeleteManyAsync(a => a.Cards > 1);

        Assert.Empty(_spy.Reads);
        Assert.Equal([typeof(UpdateWhere), typeof(DeleteWhere)], _spy.Writes.Select(write => write.GetType()));
    }

    private async Task GivenAlbumsAsync()
    {
        var artists = await _app.Service<Artist>().AddRangeAsync(Enumerable.Range(0, 100).Select(_ => new Artist()));
        await _app.Service<Album>().AddRangeAsync(artists.Select(artist => new Album { ArtistId = artist.Id }));
        _spy.Reads.Clear();
    }
}
