namespace Symmetry.Conformance;

/// <summary>The running containers. The suite disposes them after its last case.</summary>
/// <param name="Server">The root provider of the container that holds the store.</param>
/// <param name="Client">The root provider of a container that reaches that server over HTTP; null to call the server's own services.</param>
public sealed record StoreUnderTest(IServiceProvider Server, IServiceProvider? Client = null)
{
    /// <summary>Runs after the client is disposed and before the server is, to stop a host.</summary>
    public Func<Task>? Stopping { get; init; }

    /// <summary>Runs last, to drop a database or a folder.</summary>
    public Func<Task>? Stopped { get; init; }

    internal async Task StopAsync()
    {
        await ((Client as IAsyncDisposable)?.DisposeAsync() ?? ValueTask.CompletedTask);
        await (Stopping?.Invoke() ?? Task.CompletedTask);
        await ((Server as IAsyncDisposable)?.DisposeAsync() ?? ValueTask.CompletedTask);
        await (Stopped?.Invoke() ?? Task.CompletedTask);
    }
}
