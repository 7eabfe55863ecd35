namespace Symmetry.Live;

internal static class Detached
{
    /// <summary>Starts work that outlives its caller, and so must not inherit the caller's transaction, user or trace.</summary>
    public static Task Run(Func<Task> work)
    {
        using (ExecutionContext.SuppressFlow())
        {
            return Task.Run(work);
        }
    }
}
