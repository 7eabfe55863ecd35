namespace Symmetry.Model;

/// <summary>A foreign key from a child to the key of its parent, and the navigations that follow it.</summary>
public sealed class Relation
{
    internal Relation(EntityModel child, IReadOnlyList<PropertyModel> foreignKey, EntityModel parent)
    {
        Child = child;
        ForeignKey = foreignKey;
        Parent = parent;
    }

    public EntityModel Child { get; }

    /// <summary>The child's properties, in the order of the parent's key.</summary>
    public IReadOnlyList<PropertyModel> ForeignKey { get; }

    public EntityModel Parent { get; }

    /// <summary>From the child to its parent.</summary>
    public Navigation? Reference { get; internal set; }

    /// <summary>From the parent to its children.</summary>
    public Navigation? Collection { get; internal set; }

    /// <summary>Symmetry deletes the children itself, so a store's foreign key only ever restricts.</summary>
    internal bool Cascades { get; set; }

    public override string ToString() => $"{Child.Name}.{string.Join(", ", ForeignKey.Select(property => property.Name))}";
}
