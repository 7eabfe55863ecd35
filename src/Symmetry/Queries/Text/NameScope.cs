namespace Symmetry.Queries;

/// <summary>What the names in an expression stand for, at one place in a query.</summary>
internal sealed class NameScope(EntityModel entity)
{
    public EntityModel Entity => entity;

    /// <summary>The row that a bare property belongs to, which is also <c>$this</c>.</summary>
    public RowVariable Current { get; set; } = entity.Row;

    /// <summary>Whether this is inside <c>$expand</c>, where <c>$it</c> would mean the row that owns the query's rows.</summary>
    public bool IsExpanded { get; init; }

    /// <summary>One for each collection that the parser is inside of. That of <c>$count($filter=…)</c> has no name.</summary>
    public List<(string? Name, RowVariable Row)> Variables => field ??= [];

    /// <summary>The values that were given a name with <c>as</c>.</summary>
    public Dictionary<string, Node>? Aliases { get; private set; }

    public void Define(string alias, Node value) => (Aliases ??= new(StringComparer.OrdinalIgnoreCase))[alias] = value;
}
