namespace Symmetry.Faults.Tests.Servers;

public sealed class FailoverTests(ReplicatedPostgreSql postgres) : IClassFixture<ReplicatedPostgreSql>
{
    [Theory]
    [InlineData(FeedKind.PostgreSql)]
    [InlineData(FeedKind.Redis)]
    public async Task After_a_server_is_killed_and_then_Redis_every_watcher_ends_on_the_true_result(FeedKind feed)
    {
        await using var cluster = await Cluster.StartAsync(postgres, feed);
        var writer = cluster.Connect(cluster.Nginx.Balanced);
        var written = new List<string>();
        var watches = new List<Watch>();
        async Task WriteAsync(Client client, int count)
        {
            for (var i = 0; i < count; i++)
            {
                written.Add((await client.Notes.AddAsync(new Note { Topic = "news", Text = $"note {written.Count}" })).Text);
            }
        }

        Task AllShowAsync() => Task.WhenAll(watches.Select(watch => watch.ShowsAsync([.. written])));

        // nginx takes turns, so half of these streams are on the server that will die.
        for (var i = 0; i < 6; i++)
        {
            watches.Add(await cluster.WatchAsync(cluster.Nginx.Balanced, "news"));
        }

        var survivor = await cluster.WatchAsync(cluster.Nginx.ToSecond, "quiet");
        await WriteAsync(writer, 10);
        await AllShowAsync();

        // This stands for a commit whose server dies before it can send the notice.
        await cluster.AddUnannouncedAsync("quiet", "last words");
        await Task.WhenAll(WriteAsync(writer, 40), cluster.First.KillAsync());
        await WriteAsync(writer, 5);
        await AllShowAsync();
        await survivor.ShowsAsync("last words");

        // The server starts while Redis is down, and its writes must reach the other all the same.
        await cluster.Redis.KillAsync();
        await cluster.First.RestartAsync();
        await WriteAsync(cluster.Connect(cluster.Nginx.ToFirst), 5);
        await AllShowAsync();
        Assert.True(feed != FeedKind.Redis || cluster.Second.Output.Contains("is down"), "The server never noticed that Redis was gone.");

        await cluster.Redis.StartAsync();
        await Eventually.TrueAsync(() => cluster.First.Output.Contains("is in step"));
        await WriteAsync(writer, 5);
        await AllShowAsync();
    }
}
