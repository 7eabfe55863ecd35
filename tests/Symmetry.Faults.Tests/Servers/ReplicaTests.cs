namespace Symmetry.Faults.Tests.Servers;

public sealed class ReplicaTests(ReplicatedPostgreSql postgres) : IClassFixture<ReplicatedPostgreSql>
{
    [Fact]
    public async Task While_the_replica_lags_watchers_caches_and_the_writer_see_the_primary()
    {
        await using var cluster = await Cluster.StartAsync(postgres, FeedKind.PostgreSql);
        var (writer, reader) = (cluster.Connect(cluster.Nginx.Balanced), cluster.Connect(cluster.Nginx.Balanced));
        var early = await cluster.WatchAsync(cluster.Nginx.ToSecond, "news");
        await postgres.PauseAsync();

        var note = await writer.Notes.AddAsync(new Note { Topic = "news", Text = "fresh" });
        var product = await writer.Products.AddAsync(new Product { Price = 7 });

        await early.ShowsAsync("fresh");
        Assert.Equal(["fresh"], (await cluster.WatchAsync(cluster.Nginx.ToFirst, "news")).Texts);

        // Three reads a turn, twice, take each of them to both servers.
        for (var turn = 0; turn < 2; turn++)
        {
            Assert.Equal("fresh", (await writer.Notes.GetAsync(note.Id))?.Text);
            Assert.Single(await writer.Notes.GetAsync());
            Assert.Equal(1, await writer.Notes.CountAsync());
        }

        for (var turn = 0; turn < 2; turn++)
        {
            Assert.Equal(7, (await reader.Products.GetAsync(product.Id))?.Price);
            Assert.Single(await reader.Notes.Query().FromPrimary().ToListAsync());

            // Other reads do go to the replica, which does lag.
            Assert.Empty(await reader.Notes.GetAsync());
        }

        await postgres.ResumeAsync();
        await Eventually.TrueAsync(() => reader.Notes.AnyAsync());
    }
}
