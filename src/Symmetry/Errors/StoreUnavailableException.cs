namespace Symmetry;

/// <summary>The store could not be reached, or was too busy. The same call may succeed later.</summary>
public sealed class StoreUnavailableException(string message, Exception? innerException = null) : SymmetryException(message, innerException)
{
    public override int StatusCode => 503;

    /// <summary>Whether a write may have been committed all the same. Read before repeating it.</summary>
    public bool IsOutcomeUnknown { get; init; }

    /// <summary>Whether the store undid the work because of other work, as in a deadlock, so that running it again at once is safe.</summary>
    public bool IsContention { get; init; }
}
