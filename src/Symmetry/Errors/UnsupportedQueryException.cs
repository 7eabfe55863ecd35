namespace Symmetry;

/// <summary>The query is malformed, or asks for something that not every store can do.</summary>
public sealed class UnsupportedQueryException(string message, Exception? innerException = null) : SymmetryException(message, innerException)
{
    public override int StatusCode => 400;

    /// <summary>For a query given as text, the zero-based position of the fault.</summary>
    public int? Position { get; init; }

    /// <summary>What every store throws when a calculation in a query overflows.</summary>
    public static UnsupportedQueryException Overflow(Exception? cause) =>
        new("A calculation in the query gives a number too large for its type. Use smaller values.", cause);
}
