namespace Symmetry.Faults.Tests.Writes;

public sealed class KilledServerTests
{
    private const int Lines = 20;

    /// <summary><c>SYMMETRY_KILLS</c> says how many kills must cut a batch short at a random moment.</summary>
    [Theory]
    [InlineData(Engine.PostgreSql)]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.JsonFiles)]
    public async Task A_server_killed_amid_batches_keeps_every_acknowledged_one_and_none_in_part(Engine engine)
    {
        var wanted = int.TryParse(Environment.GetEnvironmentVariable("SYMMETRY_KILLS"), out var given) ? given : 2;
        await using var storage = await Storage.CreateAsync(engine);
        await using var server = await ApiServer.StartAsync(storage.Settings);
        await using var client = new Client(server.Port, retries: 0);
        var trap = await client.Of<Trap>().AddAsync(new Trap());
        await using var load = new Load(server.Port, callers: 4, Lines);
        int CutShort() => load.Failures.Count(failure => failure.IsOutcomeUnknown);

        for (var (kills, hits) = (0, 0); hits < wanted; kills++)
        {
            Assert.True(kills < wanted * 3, "The kills keep falling between batches.");
            await load.AcknowledgesAsync(10);
            await Task.Delay(Random.Shared.Next(50));
            var before = CutShort();
            await server.RestartAsync();
            hits += CutShort() > before ? 1 : 0;
        }

        // One more, at a moment when rows are known to be written and not committed.
        await load.AcknowledgesAsync(10);
        var trapped = client.NewOrder("trapped", Lines, out _).Delete(trap).CommitAsync();
        await Eventually.TrueAsync(() => server.Output.Contains("Trapped orders: 1"));
        await server.RestartAsync();

        Assert.True((await Assert.ThrowsAsync<StoreUnavailableException>(() => trapped)).IsOutcomeUnknown);
        Assert.False(await client.Orders.AnyAsync(order => order.Token == "trapped"));
        await load.AcknowledgesAsync(4);
        await load.VerifyAsync(client);
    }
}
