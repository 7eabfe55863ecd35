namespace Symmetry.Blazor;

/// <summary>Queries on the far end of a reference, whose class a form does not know.</summary>
internal static class ParentQueries
{
    public static Query<object> WithKey(ServiceLine parent, object key) =>
        new(new QueryPlan(parent).Then(query => query.Spec = query.Spec.Where(RowFilters.Exactly(parent.Entity.Key, EntityKey.Of(key)))));

    /// <summary>The rows whose name or searchable text holds this, in order of name.</summary>
    public static Query<object> Matching(ServiceLine parent, string text) => new(new QueryPlan(parent).Then(query =>
    {
        var name = Labels.NameOf(parent.Entity);
        query.Spec = string.IsNullOrWhiteSpace(text) ? query.Spec
            : name is { IsSearchable: true, Type.Kind: ValueKind.Text } ? query.Spec with { Search = text }
            : query.Spec.Where(ColumnFilter.Parse(name.Node, text) ?? ConstantNode.False);
        query.SortBy(name.Node, descending: false);
    }));
}
