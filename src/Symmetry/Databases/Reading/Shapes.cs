namespace Symmetry.Databases;

/// <summary>Turns a query on a public shape into one on the record that stores it.</summary>
internal static class Shapes
{
    /// <summary>The same rows and columns, from the record's table. A query on an ordinary entity stays as it is.</summary>
    public static QuerySpec ToRecord(QuerySpec query)
    {
        if (query.Entity.Backing is not { } backing)
        {
            return query;
        }

        var whole = query.Select.Count > 0 ? query : query with { Select = [.. query.Entity.Properties.Select(property => property.Node)] };
        var mapped = whole.Map(node => ToRecord(node, backing)) with { Entity = backing.Record };
        return mapped.Where(query.WithDeleted ? null : Scopes.NotDeleted(backing.Record));
    }

    // The sources were translated before the store adopted its columns, so their properties are looked up afresh.
    public static Node ToRecord(Node node, Backing backing) => node.Rewrite(part =>
        part is PropertyNode property ? Scopes.Living.Apply(backing.Sources[property.Property.Index].Rebase(backing.Record.Row, 0)) : null);
}
