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

    public override string ToString() => $"{Owner.Name}.{Name}";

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
}
