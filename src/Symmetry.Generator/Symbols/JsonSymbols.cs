namespace Symmetry.Generator.Symbols;

/// <summary>How System.Text.Json reads and writes one kind of collection.</summary>
/// <param name="Kind">The part of the name of its <c>JsonMetadataServices.Create…Info</c> method.</param>
/// <param name="Arguments">The type of the items, or those of the keys and values.</param>
internal sealed record JsonCollection(string Kind, IReadOnlyList<ITypeSymbol> Arguments);

/// <summary>What System.Text.Json sees of a type.</summary>
internal static class JsonSymbols
{
    // In the order in which the serializer tries them.
    private static readonly (string Namespace, string Name)[] Collections =
    [
        (Namespaces.Generic, "List"), (Namespaces.Generic, "Dictionary"), (Namespaces.Generic, "IDictionary"), (Namespaces.Generic, "IReadOnlyDictionary"),
        (Namespaces.Generic, "IList"), (Namespaces.Generic, "ISet"), (Namespaces.Generic, "ICollection"), (Namespaces.Generic, "Stack"),
        (Namespaces.Generic, "Queue"),
        ("System.Collections.Concurrent", "ConcurrentStack"), ("System.Collections.Concurrent", "ConcurrentQueue"), (Namespaces.Generic, "IEnumerable"),
    ];

    /// <summary>Whether the serializer has a converter of its own for it.</summary>
    public static bool IsBuiltIn(ITypeSymbol type) =>
        (type.Scalar() is not null && type.TypeKind != TypeKind.Enum) ||
        (type.IsSystem() && type.Name is "Char" or "Uri" or "Version" or "Half" or "Int128" or "UInt128" or "JsonElement" or "JsonDocument" or "JsonNode" or
            "JsonObject" or "JsonArray" or "JsonValue");

    public static bool HasConverter(ISymbol symbol) =>
        symbol.GetAttributes().Any(attribute => attribute.AttributeClass?.Implemented(Namespaces.Json, "JsonConverterAttribute") is not null);

    /// <summary>Whether it is written member by member.</summary>
    public static bool IsObject(ITypeSymbol type) =>
        type.TypeKind is TypeKind.Class or TypeKind.Struct or TypeKind.Interface &&
            (!type.IsSystem() || type.Name is "KeyValuePair" or "Tuple" or "ValueTuple");

    public static JsonCollection? Collection(ITypeSymbol type)
    {
        if (type is IArrayTypeSymbol array)
        {
            return array.Rank == 1 ? new JsonCollection("Array", [array.ElementType]) : null;
        }

        if (type is INamedTypeSymbol { IsGenericType: true, ContainingType: null } immutable && type.Is("System.Collections.Immutable", type.Name))
        {
            return new JsonCollection(immutable.Arity == 2 ? "ImmutableDictionary" : "ImmutableEnumerable", immutable.TypeArguments);
        }

        return Collections.Select(known => type.Implemented(known.Namespace, known.Name)).FirstOrDefault(found => found is not null) is { } match
            ? new JsonCollection(match.Name, match.TypeArguments)
            : null;
    }

    /// <summary>The properties and fields that may be written or read.</summary>
    public static IEnumerable<(ISymbol Member, ITypeSymbol Type)> Members(ITypeSymbol type) =>
        from level in type.SelfAndBases()
        from member in level.GetMembers()
        where !member.IsStatic && (member.DeclaredAccessibility == Accessibility.Public || member.Has(Namespaces.Json, "JsonInclude")) && !IsIgnored(member)
        let held = member is IPropertySymbol { IsIndexer: false } property ? property.Type : (member as IFieldSymbol)?.Type
        where held is not null
        select (member, held);

    public static IEnumerable<ITypeSymbol> DerivedTypes(ITypeSymbol type) => type.GetAttributes()
        .Where(attribute => attribute.AttributeClass.Is(Namespaces.Json, "JsonDerivedTypeAttribute"))
        .Select(attribute => attribute.ConstructorArguments.FirstOrDefault().Value)
        .OfType<ITypeSymbol>();

    // Of the conditions, 1 is Always, which is also the default.
    private static bool IsIgnored(ISymbol member) =>
        member.Attribute(Namespaces.Json, "JsonIgnore") is { } ignore && ignore.NamedArguments.All(argument => argument.Value.Value is 1);
}
