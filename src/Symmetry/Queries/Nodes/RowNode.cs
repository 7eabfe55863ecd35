namespace Symmetry.Queries;

/// <summary>A row that a query can read properties from.</summary>
public abstract record RowNode
{
    private protected RowNode(EntityModel entity) => Entity = entity;

    public EntityModel Entity { get; }
}

/// <summary>The query's own row at level 0, or at level n the child that the nth enclosing <see cref="ChildRows"/> ranges over.</summary>
public sealed record RowVariable(EntityModel Entity, int Level) : RowNode(Entity);

/// <summary>The parent of a row, as by a left join.</summary>
public sealed record RowReference(RowNode From, Relation Relation) : RowNode(Relation.Parent);

/// <summary>The children of a row that pass a filter, which can also read the rows around it.</summary>
public sealed record ChildRows(RowNode Owner, Relation Relation, RowVariable Variable, Node? Filter);
