namespace Symmetry.Conformance;

/// <summary>A running live query. Its waits end the case if nothing comes, rather than hang it.</summary>
internal sealed class Watch<TResult>(Func<CancellationToken, IAsyncEnumerable<TResult>> start) : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly CancellationTokenSource _stop = new();
    private IAsyncEnumerator<TResult>? _results;

    public async Task<TResult> NextAsync()
    {
        _results ??= start(_stop.Token).GetAsyncEnumerator(_stop.Token);
        _stop.CancelAfter(Patience);
        Assert.True(await _results.MoveNextAsync(), "The live query ended.");
        _stop.CancelAfter(Timeout.InfiniteTimeSpan);
        return _results.Current;
    }

    /// <summary>Reads on until the result is this one. Results in between may come or be coalesced away.</summary>
    public async Task UntilAsync(Func<TResult, bool> arrived)
    {
        while (_results is null || !arrived(_results.Current))
        {
            await NextAsync();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await (_results?.DisposeAsync() ?? ValueTask.CompletedTask);
        _stop.Dispose();
    }
}
