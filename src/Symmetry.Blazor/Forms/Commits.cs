namespace Symmetry.Blazor;

internal static class Commits
{
    /// <summary>Sends one change down the service's write path, hooks and all.</summary>
    public static async Task<ChangeResult> CommitAsync(this ServiceLine line, Change change) =>
        (await line.RunAsync(() => Committer.CommitAsync(new ChangeSet([change]), CancellationToken.None), null, CancellationToken.None))[0];
}
