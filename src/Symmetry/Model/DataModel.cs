namespace Symmetry.Model;

/// <summary>The entities of one store.</summary>
public sealed class DataModel
{
    private readonly Dictionary<Type, EntityModel> _byType = [];

    internal DataModel(IReadOnlyDictionary<Type, ScalarType> conversions) => Conversions = conversions;

    /// <summary>The entities that have a table of their own, Symmetry's record of finished requests among them.</summary>
    public IReadOnlyList<EntityModel> Entities { get; internal set; } = [];

    internal IReadOnlyDictionary<Type, ScalarType> Conversions { get; }

    /// <summary>Also public shapes, and the far ends of navigations that lead out of the store.</summary>
    internal IReadOnlyCollection<EntityModel> All => _byType.Values;

    public EntityModel? Find(Type type) => _byType.GetValueOrDefault(type);

    internal void Add(EntityModel entity) => _byType.Add(entity.ClrType, entity);

    /// <summary>The built-in or converted type for a .NET type; null if there is neither.</summary>
    internal ScalarType? FindScalar(Type type) =>
        Conversions.Count > 0 && Conversions.TryGetValue(Nullable.GetUnderlyingType(type) ?? type, out var converted) ? converted : ScalarType.Find(type);
}
