namespace Symmetry;

/// <summary>What the current user may do with an entity. Which rows it applies to is up to the <c>Rows</c> rules.</summary>
/// <param name="Hidden">The names of the properties that are withheld.</param>
/// <param name="Protected">The names of the properties that can be read but not written.</param>
public sealed record Permissions(Access Granted, IReadOnlyList<string> Hidden, IReadOnlyList<string> Protected)
{
    /// <summary>Whether all of these are granted.</summary>
    public bool Can(Access access) => Granted.HasFlag(access);

    public bool CanSee(string property) => !Hidden.Contains(property, StringComparer.OrdinalIgnoreCase);

    public bool CanEdit(string property) => CanSee(property) && !Protected.Contains(property, StringComparer.OrdinalIgnoreCase);
}
