using System.Linq.Expressions;

namespace Symmetry.Model;

/// <summary>What registration says about an entity's mapping, beyond what its class says.</summary>
internal sealed class EntityDefinition(Type type)
{
    public Type Type { get; } = type;

    public IReadOnlyList<string>? Key { get; set; }

    public HashSet<string> Ignored { get; } = [];

    /// <summary>The navigations along which a delete cascades.</summary>
    public List<string> Cascades { get; } = [];

    /// <summary>For a public shape, how it is made from its record.</summary>
    public LambdaExpression? Shape { get; set; }
}

/// <summary>What registration says about the mapping of a whole store.</summary>
internal sealed class ModelDefinition
{
    public Dictionary<Type, EntityDefinition> Entities { get; } = [];

    public Dictionary<Type, ScalarType> Conversions { get; init; } = [];

    public Func<string, string> StorageName { get; set; } = name => name;

    /// <summary>The server has the real columns and every entity, so a client's model assumes neither limits nor gaps.</summary>
    public bool IsRemote { get; set; }

    public EntityDefinition Add(Type type) => Entities.TryGetValue(type, out var known) ? known : Entities[type] = new EntityDefinition(type);
}
