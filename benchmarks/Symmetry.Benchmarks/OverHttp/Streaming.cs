namespace Symmetry.Benchmarks;

/// <summary>Peak memory of a fresh client and server while a million rows pass between them.</summary>
internal static class Streaming
{
    private const int Step = Database.ArchivedRows / 4;

    public static async Task RunAsync()
    {
        await using var server = await Child.ServeAsync(Servers.Ours, await Databases.GetWithArchiveAsync(Engine.PostgreSql));
        await using var client = new Child("stream", server.Address.AbsoluteUri);
        Report.Table("Streaming through HTTP", "Rows so far", "Server's peak memory", "Client's peak memory");
        for (var rows = Step; rows <= Database.ArchivedRows; rows += Step)
        {
            Check.That(await client.ReadLineAsync() == $"{rows}", "The stream lost or repeated a row");
            Report.Row($"{rows:N0}", $"{server.PeakMegabytes:F0} MB", $"{client.PeakMegabytes:F0} MB");
        }
    }

    public static async Task ReadAsync(Uri server)
    {
        await using var services = Child.Client(server);
        var (count, last) = (0, 0);
        await foreach (var row in services.GetRequiredService<Service<Archived>>().Query().AsAsyncEnumerable())
        {
            Check.That(row.Id > last, "The rows are out of order");
            last = row.Id;
            if (++count % Step == 0)
            {
                Console.WriteLine(count);
            }
        }

        await Console.In.ReadToEndAsync();
    }
}
