namespace Symmetry.Faults.Tests.Writes;

public sealed class DatabaseRestartTests
{
    [Fact]
    public async Task While_PostgreSql_restarts_callers_are_told_that_it_is_unavailable_and_then_recover_by_themselves()
    {
        await using var postgres = await PostgreSqlServer.StartAsync();
        await using var database = await postgres.CreateDatabaseAsync();
        await using var server = await ApiServer.StartAsync(new Settings(Engine.PostgreSql, database.ConnectionString) { Feed = FeedKind.PostgreSql });
        await using var reader = new Client(server.Port, retries: 0);
        await using var patient = new Client(server.Port, retries: 200);
        await using var watch = await Watch.StartAsync(patient.Notes.Query());
        await using var load = new Load(server.Port, callers: 8, lines: 3);

        for (var restart = 1; restart <= 2; restart++)
        {
            await load.AcknowledgesAsync(50);
            var failures = load.Failures.Count;
            await postgres.StopAsync();
            await Assert.ThrowsAsync<StoreUnavailableException>(() => reader.Orders.CountAsync());
            var retried = patient.Notes.AddAsync(new Note { Text = $"outage {restart}" });
            await Eventually.TrueAsync(() => load.Failures.Count >= failures + 16);
            Assert.False(retried.IsCompleted);
            await postgres.RestartAsync();
            await retried;
        }

        await load.AcknowledgesAsync(50);
        await watch.ShowsAsync("outage 1", "outage 2");
        await load.VerifyAsync(patient);
    }
}
