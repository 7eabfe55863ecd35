namespace Symmetry.Caching;

/// <summary>The cache step of the read path. It is an interface so that an app which caches nothing carries none of its code.</summary>
internal interface IResultCache
{
    /// <summary>Reads a secured request from a database, through the cache where that is safe.</summary>
    ValueTask<ReadResult> ReadAsync(DatabaseBackend backend, ReadRequest request, TimeSpan duration, CancellationToken cancellationToken);

    /// <summary>Gives a server's answer from the cache, which is kept by user.</summary>
    ValueTask<ReadResult> FetchAsync(
        ClientCache client, ReadRequest request, TimeSpan duration, Func<CancellationToken, ValueTask<ReadResult>> fetch, CancellationToken cancellationToken);

    /// <summary>Forgets all that this client has cached. A client cannot know what else a write of its own has changed.</summary>
    ValueTask EvictAsync(ClientCache client);
}
