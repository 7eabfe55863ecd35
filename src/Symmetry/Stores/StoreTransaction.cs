namespace Symmetry.Stores;

/// <summary>A transaction, which gets one call at a time. Disposing it without a commit undoes it, and never throws.</summary>
public abstract class StoreTransaction : StoreSession, IAsyncDisposable
{
    /// <summary>Returns once the writes are durable.</summary>
    public abstract ValueTask CommitAsync(CancellationToken cancellationToken);

    public abstract ValueTask DisposeAsync();
}
