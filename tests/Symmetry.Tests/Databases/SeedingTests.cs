using Microsoft.Extensions.DependencyInjection;
using Symmetry.Conformance;

namespace Symmetry.Tests.Databases;

public sealed class SeedingTests
{
    [Fact]
    public async Task Seeds_run_once_before_first_use_parents_first_and_as_the_system()
    {
        using var app = new App(s => s
            .Add<Album>(e => e.Allow(Access.Read).Seed(async (albums, services) =>
                await albums.AddAsync(new Album { ArtistId = (await services.GetRequiredService<Service<Artist>>().GetAsync())[0].Id })))
            .Add<Artist>(e => e.Allow(Access.Read).Seed(() => [new Artist { Name = "Queen" }])));

        var counts = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => Task.Run(() => app.Service<Album>().CountAsync(a => a.Artist.Name == "Queen"))));
        Assert.All(counts, count => Assert.Equal(1, count));
        Assert.Equal(1, await app.Service<Artist>().CountAsync());
    }

    [Fact]
    public async Task A_table_that_has_rows_is_not_seeded()
    {
        using var app = new App(s => s
            .Add<Artist>(e => e.Seed(async (artists, services) =>
                await services.GetRequiredService<Service<Album>>().AddAsync(new Album { Title = "First", Artist = await artists.AddAsync(new Artist()) })))
            .Add<Album>(e => e.Seed(() => [new Album { Title = "Second", ArtistId = 1 }])));

        Assert.Equal("First", Assert.Single(await app.Service<Album>().GetAsync()).Title);
    }

    [Fact]
    public async Task A_failed_seed_leaves_nothing_and_is_tried_again()
    {
        var runs = 0;
        using var app = new App(s => s
            .Add<Device>(e => e.Seed(() => [new Device()]))
            .Add<Person>(e => e.Seed(() => [new Person { Name = ++runs == 1 ? null : "Moe" }])));

        await Assert.ThrowsAsync<InvalidEntityException>(() => app.Service<Device>().CountAsync());
        Assert.Equal((1, 1), (await app.Service<Device>().CountAsync(), await app.Service<Person>().CountAsync()));
    }
}
