using System.Text;

namespace Symmetry.Blazor;

/// <summary>The result of the query that a component last asked for. A late reply to an earlier one is dropped.</summary>
internal sealed class ResultFeed<T>(DataComponent owner) : IDisposable
{
    private CancellationTokenSource? _running;
    private (ReadRequest Request, bool Live)? _asked;
    private PreparedRead<T>? _read;
    private ReadResult? _result;
    private Task _first = Task.CompletedTask;
    private int _turn;

    /// <summary>Null until the first result. An earlier query's rows stay until the next one's arrive.</summary>
    public IReadOnlyList<T>? Items { get; private set; }

    public int Total { get; private set; }

    public string? Error { get; private set; }

    public bool IsLoading { get; private set; }

    /// <summary>Completes with the first result or failure. Asking again for the same rows reads nothing.</summary>
    public async Task LoadAsync(Query<T> query, RowWindow? window = null, bool live = false, bool afresh = false)
    {
        var turn = ++_turn;
        _asked = afresh ? null : _asked;
        try
        {
            var read = await PreparedRead<T>.OfAsync(query, window, CancellationToken.None);
            if (turn == _turn)
            {
                await ContinueAsync(read, live && owner.IsInteractive);
            }
        }
        catch (Exception exception)
        {
            if (turn == _turn)
            {
                Stop();
                Fail(exception);
            }
        }
    }

    public void Dispose()
    {
        _turn++;
        Stop();
    }

    private Task ContinueAsync(PreparedRead<T> read, bool live)
    {
        if (_asked != (read.Request, live))
        {
            Stop();
            var first = new TaskCompletionSource();
            (_read, _asked, _first, _running, IsLoading) = (read, (read.Request, live), first.Task, new CancellationTokenSource(), true);
            _ = RunAsync(read, live, first, _running.Token);
        }
        else
        {
            // The same rows may be projected with other captured values.
            _read = read;
            (Items, Total) = _result is not null && read.Request.Query.Select.Count > 0 ? read.Open(_result) : (Items, Total);
        }

        return _first;
    }

    private async Task RunAsync(PreparedRead<T> read, bool live, TaskCompletionSource first, CancellationToken cancellationToken)
    {
        using var superseded = cancellationToken.Register(() => first.TrySetResult());
        try
        {
            // Only a component's first read can have been prerendered.
            if (Items is null && owner.Carryover.Take(read.Key) is { } carried)
            {
                Show(ResultSnapshot.Read(read.Request.Query, Encoding.UTF8.GetBytes(carried)));
            }
            else if (!live)
            {
                var result = await read.ReadAsync(cancellationToken);
                Show(result);
                owner.Carryover.Keep(() => read.Key, () => Encoding.UTF8.GetString(ResultSnapshot.Write(read.Request.Query, result)));
            }

            if (live)
            {
                await foreach (var result in read.Line.WatchAsync(read.Request, cancellationToken))
                {
                    Show(result);
                }
            }
        }
        catch (Exception exception)
        {
            if (!cancellationToken.IsCancellationRequested)
            {
                Fail(exception);
            }
        }

        first.TrySetResult();

        void Show(ReadResult result)
        {
            cancellationToken.ThrowIfCancellationRequested();
            (Items, Total) = _read!.Open(result);
            (_result, Error, IsLoading) = (result, null, false);
            if (!first.TrySetResult())
            {
                owner.Changed();
            }
        }
    }

    // Rows that no longer answer the query, or that the user may no longer see, must not stay on the screen.
    private void Fail(Exception exception)
    {
        (Items, Total, _result, Error, IsLoading) = (null, 0, null, owner.Explain(exception), false);
        owner.Changed();
    }

    private void Stop()
    {
        var running = _running;
        (_running, _asked, _result) = (null, null, null);
        running?.Cancel();
        running?.Dispose();
    }
}
