using System.Globalization;

namespace Symmetry.Relational;

/// <summary>A table or view as the database has it, or will have it.</summary>
internal sealed record RealTable(bool IsView, List<RealColumn> Columns, List<RealIndex> Indexes, List<RealForeignKey> ForeignKeys)
{
    public static bool SameName(string? left, string? right) => string.Equals(left, right, StringComparison.OrdinalIgnoreCase);

    public RealColumn? Find(string name) => Columns.Find(column => column.Name == name) ?? Columns.Find(column => SameName(column.Name, name));

    /// <summary>Whether a key or unique index covers every row, and exactly these columns.</summary>
    public bool IsUnique(IReadOnlyList<PropertyModel> properties) => Indexes.Exists(index => index is { IsUnique: true, IsPartial: false } &&
        index.Columns.Count == properties.Count && properties.All(property => index.Columns.Any(name => SameName(name, property.ColumnName))));

    /// <summary>Whether an index of every row starts with these columns.</summary>
    public bool IsIndexed(IReadOnlyList<PropertyModel> properties) => Indexes.Exists(index => !index.IsPartial &&
        index.Columns.Take(properties.Count).SequenceEqual(properties.Select(property => property.ColumnName), StringComparer.OrdinalIgnoreCase));
}

/// <param name="Declared">The type as DDL spells it, such as <c>numeric(10,2)</c>.</param>
internal sealed record RealColumn(string Name, string Declared)
{
    /// <summary>The type in lower case, without its numbers.</summary>
    public string Type => (Declared.Split('(', ')') is [var before, _, .., var after] ? before.TrimEnd() + after : Declared).Trim().ToLowerInvariant();

    /// <summary>The type's first number: a length or a precision.</summary>
    public int? Size => Number(0);

    public int? Scale => Number(1);

    public bool IsNullable { get; init; }

    public string? Collation { get; init; }

    /// <summary>Whether its collation compares text by code point.</summary>
    public bool IsExact { get; init; }

    /// <summary>Whether the database gives it a number when an insert leaves it out.</summary>
    public bool Generates { get; init; }

    /// <summary>What else the engine's dialect needs to know of it.</summary>
    public string? Detail { get; init; }

    /// <summary>One of its values, where the type does not tell their form.</summary>
    public object? Sample { get; init; }

    private int? Number(int index) => Declared.Split('(', ')') is [_, var inside, ..] &&
        int.TryParse(inside.Split(',').ElementAtOrDefault(index), CultureInfo.InvariantCulture, out var number) ? number : null;
}

/// <param name="Columns">An expression has an empty name.</param>
internal sealed record RealIndex(string Name, IReadOnlyList<string> Columns, bool IsUnique, bool IsPartial);

/// <param name="Restricts">Whether it refuses the delete of a parent, rather than changing the children.</param>
internal sealed record RealForeignKey(string Name, IReadOnlyList<string> Columns, string Parent, IReadOnlyList<string> ParentColumns, bool Restricts)
{
    public bool Is(Relation relation) => RealTable.SameName(Parent, relation.Parent.TableName) && Columns.Count == relation.ForeignKey.Count &&
        relation.ForeignKey.Zip(relation.Parent.Key).All(wanted => Columns.Zip(ParentColumns).Any(real =>
            RealTable.SameName(real.First, wanted.First.ColumnName) && RealTable.SameName(real.Second, wanted.Second.ColumnName)));
}
