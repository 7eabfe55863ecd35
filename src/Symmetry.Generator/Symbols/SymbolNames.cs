namespace Symmetry.Generator.Symbols;

/// <summary>Knows types and attributes by name, so that no stage needs a table of symbols from one compilation.</summary>
internal static class SymbolNames
{
    private const int MaxGenericDepth = 6;

    public static bool Is(this ITypeSymbol? type, string space, string name) =>
        type?.Name == name && type.ContainingType is null && type.ContainingNamespace?.ToDisplayString() == space;

    public static bool Same(this ISymbol? one, ISymbol? other) => SymbolEqualityComparer.Default.Equals(one, other);

    /// <summary>Whether the core package declares it.</summary>
    public static bool IsOurs(this ISymbol? symbol) => symbol?.ContainingAssembly?.Name == "Symmetry";

    public static bool IsSystem(this ITypeSymbol type) => RootNamespace(type) == "System";

    public static bool IsFramework(this ITypeSymbol type) => RootNamespace(type) is "System" or "Microsoft";

    public static AttributeData? Attribute(this ISymbol symbol, string space, string name) =>
        symbol.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass.Is(space, name + "Attribute"));

    public static bool Has(this ISymbol symbol, string space, string name) => symbol.Attribute(space, name) is not null;

    public static IEnumerable<INamedTypeSymbol> SelfAndBases(this ITypeSymbol type)
    {
        var level = type as INamedTypeSymbol;
        while (level is { SpecialType: not (SpecialType.System_Object or SpecialType.System_ValueType) })
        {
            yield return level;
            level = level.BaseType;
        }
    }

    /// <summary>Every type that is declared in it, at any depth.</summary>
    public static IEnumerable<INamedTypeSymbol> AllTypes(this INamespaceOrTypeSymbol container) => container
        .GetTypeMembers()
        .SelectMany(type => AllTypes(type).Prepend(type))
        .Concat((container as INamespaceSymbol)?.GetNamespaceMembers().SelectMany(AllTypes) ?? []);

    public static ITypeSymbol WithoutNullable(this ITypeSymbol type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable ? nullable.TypeArguments[0] : type;

    public static string FullName(this ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    public static string ShortName(this ITypeSymbol type) =>
        type.WithNullableAnnotation(NullableAnnotation.NotAnnotated).ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);

    /// <summary>Whether generated code in this compilation can use the type as a generic argument.</summary>
    public static bool CanName(this Compilation compilation, ITypeSymbol type) => !type.IsStatic && !HasStaticDemands(type) && CanName(compilation, type, 0);

    public static bool IsForbidden(this ISymbol symbol) =>
        symbol.Attribute("System", "Obsolete") is { ConstructorArguments.Length: 2 } obsolete && obsolete.ConstructorArguments[1].Value is true;

    // The depth ends the walk of a class that holds ever deeper instances of itself.
    private static bool CanName(Compilation compilation, ITypeSymbol type, int depth) => depth <= MaxGenericDepth && type switch
    {
        IArrayTypeSymbol array => CanName(compilation, array.ElementType, depth + 1),
        INamedTypeSymbol { TypeKind: not TypeKind.Error, IsFileLocal: false, IsAnonymousType: false, IsRefLikeType: false } named =>
            named.SpecialType != SpecialType.System_Void &&
            compilation.IsSymbolAccessibleWithin(named, compilation.Assembly) && !named.IsForbidden() && IsGlobal(compilation, named.ContainingAssembly) &&
            named.TypeArguments.All(argument => CanName(compilation, argument, depth + 1)) &&
            (named.ContainingType is null || CanName(compilation, named.ContainingType, depth)),
        _ => type.TypeKind == TypeKind.Dynamic,
    };

    private static bool HasStaticDemands(ITypeSymbol type) =>
        type.TypeKind == TypeKind.Interface &&
            type.AllInterfaces.Prepend(type).SelectMany(each => each.GetMembers()).Any(member => member is { IsStatic: true, IsAbstract: true });

    private static bool IsGlobal(Compilation compilation, IAssemblySymbol assembly) =>
        compilation.GetMetadataReference(assembly)?.Properties.Aliases is not { IsEmpty: false } aliases || aliases.Contains("global");

    private static string? RootNamespace(ITypeSymbol type)
    {
        var space = type.ContainingNamespace;
        while (space?.ContainingNamespace is { IsGlobalNamespace: false } outer)
        {
            space = outer;
        }

        return space?.Name;
    }
}
