namespace Symmetry.Caching;

/// <summary>The cache step of the read path. It is an interface so that an app which caches nothing carries none of its code.</summary>
internal interface IResultCache
{
    /// <summary>Reads a secured request from a database, through the cache where that is safe.</summary>
    ValueTask<ReadResult> ReadAsync(DatabaseBackend backend, ReadRequest request, TimeSpan duration, CancellationToken cancellationToken);

    /// <summary>Gives the JSON of a server's reply from the cache, which is kept by user.</summary>
    ValueTask<byte[]> FetchAsync(ClientCacheScope client, string address, TimeSpan duration, Func<CancellationToken, ValueTask<byte[]>> fetch, CancellationToken cancellationToken);

    /// <summary>Forgets all that this client has cached. A client cannot know what else a write of its own has changed.</summary>
    ValueTask EvictAsync(ClientCacheScope client);
}

/// <summary>Whose replies these are, and from which server.</summary>
internal sealed class ClientCacheScope(CurrentUser? user, string store, Uri? server)
{
    private readonly Guid _private = Guid.NewGuid();

    public string Store => store;

    /// <summary>Where the host cannot tell who the user is, the entries are shared with no other scope.</summary>
    public async ValueTask<string> OwnerAsync()
    {
        var principal = user?.Source is null ? null : await user.GetAsync();
        var known = principal?.Identity?.IsAuthenticated == true ? CurrentUser.IdOf(principal) : principal is null ? null : "";
        return $"{server}\n{known ?? _private.ToString()}";
    }
}
