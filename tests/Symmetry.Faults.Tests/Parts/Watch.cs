namespace Symmetry.Faults.Tests.Parts;

/// <summary>A live query of notes, kept running as a screen would. If it ever fails, so does the test.</summary>
internal sealed class Watch : IAsyncDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _running;
    private volatile string[] _texts;

    private Watch(Query<Note> query) => _running = RunAsync(query);

    public string[] Texts => _texts;

    /// <summary>Completes with the first result.</summary>
    public static async Task<Watch> StartAsync(Query<Note> query)
    {
        var watch = new Watch(query);
        await watch.UntilAsync(() => watch.Texts is not null);
        return watch;
    }

    public Task ShowsAsync(params string[] texts) => UntilAsync(() => _texts.SequenceEqual(texts));

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _running;
        _stop.Dispose();
    }

    private async Task UntilAsync(Func<bool> condition)
    {
        await Eventually.TrueAsync(() => _running.IsCompleted || condition(), "the watcher shows the expected notes");
        await (_running.IsCompleted ? _running : Task.CompletedTask);
    }

    private async Task RunAsync(Query<Note> query)
    {
        try
        {
            await foreach (var notes in query.WatchAsync(_stop.Token))
            {
                _texts = [.. notes.Select(note => note.Text)];
            }

            Assert.Fail("The live query ended by itself.");
        }
        catch (OperationCanceledException) when (_stop.IsCancellationRequested)
        {
        }
    }
}
