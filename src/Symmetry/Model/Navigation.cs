using System.Collections;
using System.Reflection;
using System.Text.Json;

namespace Symmetry.Model;

/// <summary>A property that holds a row's parent or its children. Only an include fills it, and no save reads rows from it.</summary>
public sealed class Navigation
{
    private readonly PropertyAccessor _accessor;
    private readonly Func<IReadOnlyList<object>, object>? _collect;

    internal Navigation(PropertyInfo member, Relation relation, bool isCollection)
    {
        Member = member;
        Relation = relation;
        IsCollection = isCollection;
        JsonName = JsonEncodedText.Encode(JsonNamingPolicy.CamelCase.ConvertName(member.Name));
        _accessor = Accessors.For(member);
        _collect = isCollection ? Accessors.CollectionFactory(member, relation.Child.ClrType) : null;
    }

    public string Name => Member.Name;

    public PropertyInfo Member { get; }

    public Relation Relation { get; }

    public bool IsCollection { get; }

    public EntityModel Owner => IsCollection ? Relation.Parent : Relation.Child;

    public EntityModel Target => IsCollection ? Relation.Child : Relation.Parent;

    internal JsonEncodedText JsonName { get; }

    /// <summary>The target's properties that equal <see cref="NearKeyOf"/> in the related rows.</summary>
    internal IReadOnlyList<PropertyModel> FarKey => IsCollection ? Relation.ForeignKey : Relation.Parent.Key;

    public override string ToString() => $"{Owner.Name}.{Name}";

    /// <summary>What the owner's related rows are found by; null if it has none.</summary>
    internal EntityKey? NearKeyOf(object owner) => KeyOf(owner, IsCollection ? Relation.Parent.Key : Relation.ForeignKey);

    internal EntityKey? FarKeyOf(object related) => KeyOf(related, FarKey);

    /// <summary>The instances that the property holds now: none, one or many.</summary>
    internal IEnumerable<object> Get(object owner) => _accessor.GetValue(owner) switch
    {
        null => [],
        IEnumerable children when IsCollection => children.OfType<object>(),
        var parent => [parent],
    };

    internal void Set(object owner, IReadOnlyList<object> related) =>
        _accessor.SetValue(owner, _collect is not null ? _collect(related) : related.Count > 0 ? related[0] : null);

    /// <summary>Refuses to be followed where its far end is not in the same store.</summary>
    internal Relation Follow() => Target.IsRegistered
        ? Relation
        : throw new UnsupportedQueryException(
            $"{this} leads to {Target.Name}, which is not in the same store. Add both entities to one store, or query {Target.Name} separately.");

    private static EntityKey? KeyOf(object instance, IReadOnlyList<PropertyModel> properties)
    {
        object?[] parts = [.. properties.Select(property => property.GetValue(instance))];
        return Array.IndexOf(parts, null) < 0 ? EntityKey.Of(parts) : default(EntityKey?);
    }
}
