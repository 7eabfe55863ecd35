namespace Symmetry;

/// <summary>What a failed read of rows does, once <c>OnException</c> has seen it.</summary>
public enum ErrorPolicy
{
    Throw,

    /// <summary>
    /// Gives an empty list or null, for user interfaces. Writes, counts, totals, <c>AnyAsync</c>, streams, cancellation
    /// and endpoints still throw, since there a failure would look like success.
    /// </summary>
    ReturnEmpty,
}
