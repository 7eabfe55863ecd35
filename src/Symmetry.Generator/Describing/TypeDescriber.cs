using Symmetry.Generator.Symbols;

namespace Symmetry.Generator.Describing;

/// <summary>Walks from entities and remote methods to every type that they read or write.</summary>
internal sealed class TypeDescriber(Compilation compilation, CancellationToken cancellationToken)
{
    private readonly HashSet<TypeShape> _shapes = [];
    private readonly HashSet<(string Type, bool IsEntity)> _seen = [];
    private readonly Queue<(ITypeSymbol Type, bool IsEntity)> _pending = [];

    public IEnumerable<TypeShape> Describe(
        IEnumerable<INamedTypeSymbol> entities, IEnumerable<IMethodSymbol> remoteMethods, IEnumerable<INamedTypeSymbol> implementations)
    {
        Visit(entities.Where(type => type.TypeKind == TypeKind.Class && !type.IsSystem()), isEntity: true);
        foreach (var method in remoteMethods)
        {
            Visit(method.Parameters.Where(parameter => !RemoteRules.IsToken(parameter))
                .Select(parameter => parameter.Type).Append(RemoteRules.Result(method)).OfType<ITypeSymbol>());
        }

        _shapes.UnionWith(implementations.Select(type => new TypeShape(ShapeKind.Implementation, type.FullName())));
        while (_pending.Count > 0)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var (type, isEntity) = _pending.Dequeue();
            _shapes.Add(isEntity ? Entity(type) : Json(type));
        }

        return _shapes.OrderBy(shape => shape.Kind).ThenBy(shape => shape.TypeArguments, StringComparer.Ordinal);
    }

    private void Visit(IEnumerable<ITypeSymbol> types, bool isEntity = false)
    {
        foreach (var type in types)
        {
            var isBuiltIn = type.Same(type.WithoutNullable()) &&
                (JsonSymbols.IsBuiltIn(type) || type.SpecialType == SpecialType.System_Object || type.TypeKind == TypeKind.Dynamic);
            if (!isBuiltIn && _seen.Add((type.FullName(), isEntity)) && compilation.CanName(type))
            {
                _pending.Enqueue((type, isEntity));
            }
        }
    }

    private TypeShape Entity(ITypeSymbol type)
    {
        foreach (var property in type.Mapped().Where(property => !property.IsUnstored(type)))
        {
            AddAccessor(property);
            if (property.NavigationTarget(type) is { } target && target.KeyNames().Count > 0 && type.KeyNames().Count > 0)
            {
                Visit([target], isEntity: true);
            }
            else if (property.Type.Scalar() is null)
            {
                Visit([property.Type.WithoutNullable()]);
            }
        }

        return new TypeShape(ShapeKind.Entity, type.FullName());
    }

    private TypeShape Json(ITypeSymbol type)
    {
        if (type.WithoutNullable() is var underlying && !underlying.Same(type))
        {
            Visit([underlying]);
            return new TypeShape(ShapeKind.Nullable, underlying.FullName());
        }

        if (type.TypeKind == TypeKind.Enum || JsonSymbols.HasConverter(type))
        {
            return new TypeShape(type.TypeKind == TypeKind.Enum ? ShapeKind.Enum : ShapeKind.Value, type.FullName());
        }

        if (JsonSymbols.Collection(type) is { } collection && collection.Arguments.All(compilation.CanName))
        {
            Visit(collection.Arguments);
            return new TypeShape(ShapeKind.Collection, type.FullName(), Collection(type, collection));
        }

        if (!JsonSymbols.IsObject(type))
        {
            return new TypeShape(ShapeKind.Value, type.FullName());
        }

        var members = JsonSymbols.Members(type).ToList();
        Visit(members.Select(member => member.Type).Concat(JsonSymbols.DerivedTypes(type)));
        foreach (var property in members.Select(member => member.Member).OfType<IPropertySymbol>())
        {
            AddAccessor(property);
        }

        return new TypeShape(ShapeKind.Object, type.FullName());
    }

    private static CollectionShape Collection(ITypeSymbol type, JsonCollection collection)
    {
        var arguments = string.Join(
            ", ", (collection.Kind == "Array" ? collection.Arguments : collection.Arguments.Prepend(type)).Select(SymbolNames.FullName));
        var hasConstructor = type is INamedTypeSymbol { IsAbstract: false, IsValueType: false } named &&
            named.InstanceConstructors.Any(constructor => WireTypes.IsPublicDefault(constructor) && !constructor.IsForbidden()) &&
            !named.SelfAndBases()
                .SelectMany(level => level.GetMembers()).Any(member => member is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true });
        var immutable = !collection.Kind.StartsWith("Immutable", StringComparison.Ordinal) ? null
            : type.Name == "IImmutableSet" ? "ImmutableHashSet"
            : type.Name.Substring(type.TypeKind == TypeKind.Interface ? 1 : 0);
        return new CollectionShape(collection.Kind, arguments, hasConstructor, immutable);
    }

    private void AddAccessor(IPropertySymbol property)
    {
        if (property.ContainingType.TypeKind == TypeKind.Class && (property.SetMethod is not null || property.IsAutomatic()) &&
            compilation.CanName(property.ContainingType) && compilation.CanName(property.Type))
        {
            _shapes.Add(new TypeShape(ShapeKind.Accessor, $"{property.ContainingType.FullName()}, {property.Type.FullName()}"));
        }
    }
}
