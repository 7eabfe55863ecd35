namespace Symmetry;

/// <summary>What one change of a committed call did.</summary>
/// <param name="Row">The row as the caller gets it; null for a set-based write.</param>
/// <param name="Count">How many rows it changed.</param>
public sealed record CommittedChange<T>(ChangeKind Kind, T? Row, int Count)
    where T : class;

public enum ChangeKind
{
    Added,
    Updated,
    Deleted,
    Restored,
}
