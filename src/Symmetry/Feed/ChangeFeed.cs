namespace Symmetry.Stores;

/// <summary>
/// Carries notices of committed changes between the servers of one store. It may lose them; Symmetry detects that. It must
/// deliver what it does deliver to every listener, the sender included, in one order.
/// </summary>
public abstract class ChangeFeed : IAsyncDisposable
{
    /// <summary>The longest message, in UTF-8 bytes. A notice that would be longer names only the entities that changed.</summary>
    public virtual int MaxMessageBytes => 64 * 1024;

    public abstract Task PublishAsync(string message, CancellationToken cancellationToken);

    /// <summary>Listens until the connection is lost or the token is cancelled. Symmetry then calls it again.</summary>
    /// <param name="listening">To call once messages will be received.</param>
    /// <param name="received">To call with each message, one at a time.</param>
    public abstract Task ListenAsync(Action listening, Action<string> received, CancellationToken cancellationToken);

    public virtual ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        return ValueTask.CompletedTask;
    }
}
