namespace Symmetry.Relational;

/// <summary>A borrowed connection whose statements are logged and whose errors are translated.</summary>
internal readonly struct Session(Executor executor, Lease lease) : IAsyncDisposable
{
    public Lease Lease => lease;

    public ValueTask<long> RunAsync(Statement statement, Action<DbDataReader>? onRow, CancellationToken cancellationToken) =>
        executor.RunAsync(lease, statement, onRow, cancellationToken);

    /// <summary>Reads facts about the server or its schema.</summary>
    public async Task<List<T>> QueryAsync<T>(string sql, Argument[] arguments, Func<DbDataReader, T> read, CancellationToken cancellationToken)
    {
        var rows = new List<T>();
        await RunAsync(new Statement("SELECT", null, sql, arguments), reader => rows.Add(read(reader)), cancellationToken);
        return rows;
    }

    public async ValueTask CommitAsync(CancellationToken cancellationToken)
    {
        try
        {
            await lease.CommitAsync(cancellationToken);
        }
        catch (Exception exception)
        {
            executor.Failures.ThrowIfKnown(lease.Driver, exception, null, mayHaveCommitted: true, cancellationToken);
            throw;
        }
    }

    public ValueTask DisposeAsync() => lease.DisposeAsync();
}
