using System.Collections.Concurrent;

namespace Symmetry.Conformance;

/// <summary>Lets a case set the server's clock, say what the hooks of <see cref="Post"/> do, and see what reached them.</summary>
internal sealed class Probe : TimeProvider
{
    public DateTimeOffset? Now { get; set; }

    /// <summary>Whether <see cref="Query"/>, <see cref="Save"/> and <see cref="Delete"/> act on a client, instead of beside the store.</summary>
    public bool ActsOnClient { get; set; }

    public Func<Query<Post>, Query<Post>>? Query { get; set; }

    public Action<Post>? Save { get; set; }

    public Action<Post>? Delete { get; set; }

    public Action? Committed { get; set; }

    public ConcurrentQueue<(string Hook, bool IsClient, object? Argument)> Calls { get; } = new();

    public override DateTimeOffset GetUtcNow() => Now ?? base.GetUtcNow();

    /// <summary>What one hook was given on one side, in order.</summary>
    public List<T> Seen<T>(string hook, bool onClient = false) =>
        [.. Calls.Where(call => call.Hook == hook && call.IsClient == onClient).Select(call => (T)call.Argument!)];

    public void Reset()
    {
        (Now, ActsOnClient, Query, Save, Delete, Committed) = (null, false, null, null, null, null);
        Calls.Clear();
    }
}
