namespace Symmetry.Feed;

/// <summary>A store's tie to its other servers. It is an interface so that an app without one carries none of its code.</summary>
internal interface IFeedLink : IAsyncDisposable
{
    /// <summary>Completes once the others know of this server, or it is clear that they cannot be reached.</summary>
    Task StartAsync();

    /// <summary>Never fails. It completes when the notice has been sent or given up on.</summary>
    Task SendAsync(Commit commit);
}
