using System.ComponentModel;

namespace Symmetry.Generated;

/// <summary>What a generated proxy hands its calls to.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class RemoteCaller
{
    private protected RemoteCaller()
    {
    }

    /// <param name="arguments">All but the cancellation token, in order.</param>
    public abstract Task<object?> CallAsync(string method, object?[] arguments, CancellationToken cancellationToken);

    public async Task<TResult> CallAsync<TResult>(string method, object?[] arguments, CancellationToken cancellationToken) =>
        (TResult)(await CallAsync(method, arguments, cancellationToken))!;

    /// <summary>Where the members that an interface inherits from a repository go.</summary>
    public abstract Service<T> ServiceOf<T>()
        where T : class;
}
