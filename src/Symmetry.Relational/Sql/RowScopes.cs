namespace Symmetry.Relational;

/// <summary>The tables that a statement and its subqueries read: their aliases, and the joins that reach their parents.</summary>
internal sealed class RowScopes(Mapping mapping)
{
    private readonly List<Scope> _open = [];
    private int _aliases;

    /// <summary>Starts a FROM clause, and tells its alias.</summary>
    public string Open(RowVariable row, string? alias = null)
    {
        _open.Add(new Scope(row, alias ?? NextAlias()));
        return _open[^1].Alias;
    }

    /// <summary>Ends the innermost FROM clause, which by now has every join that its rows need.</summary>
    public string Close(string hint = "")
    {
        var scope = _open[^1];
        _open.RemoveAt(_open.Count - 1);
        return $"{mapping[scope.Row.Entity].Name} AS {scope.Alias}{hint}{string.Concat(scope.Joins)}";
    }

    public string Alias(RowNode row) => Locate(row).Alias;

    /// <summary>Whether a child belongs to a parent.</summary>
    public string Link(Relation relation, string child, string parent) => string.Join(" AND ", relation.ForeignKey.Zip(relation.Parent.Key, (foreign, key) =>
    {
        var (from, to) = (mapping[foreign], mapping[key]);
        var (left, right) = ($"{child}.{from.Name}", $"{parent}.{to.Name}");
        var alike = from.Real.Collation == to.Real.Collation && from.Storage.Plain("") == to.Storage.Plain("") &&
            from.Storage.FromPlain?.Invoke("") == to.Storage.FromPlain?.Invoke("");
        return alike ? (from.Storage.Seek < to.Storage.Seek ? from : to).Equal(left, right) : $"{from.Compared(left)} = {to.Compared(right)}";
    }));

    private (Scope Scope, string Alias) Locate(RowNode row)
    {
        if (row is not RowReference reference)
        {
            var own = _open.FindLast(scope => scope.Row.Level == ((RowVariable)row).Level)!;
            return (own, own.Alias);
        }

        var (scope, child) = Locate(reference.From);
        if (!scope.Parents.TryGetValue(reference, out var parent))
        {
            scope.Parents[reference] = parent = NextAlias();
            scope.Joins.Add($" LEFT JOIN {mapping[row.Entity].Name} AS {parent} ON {Link(reference.Relation, child, parent)}");
        }

        return (scope, parent);
    }

    private string NextAlias() => $"t{_aliases++}";

    private sealed record Scope(RowVariable Row, string Alias)
    {
        public Dictionary<RowReference, string> Parents { get; } = [];

        public List<string> Joins { get; } = [];
    }
}
