namespace Symmetry.Generator.Symbols;

/// <summary>
/// Foresees how the model builder will read a class. It decides nothing about mapping: it only tells the generator which types
/// to keep, and the analyzers what is sure to fail. Where registration could change the answer, it gives the lenient one.
/// </summary>
internal static class ClassSymbols
{
    /// <summary>The public properties, without those that a derived class hides.</summary>
    public static IEnumerable<IPropertySymbol> Readable(this ITypeSymbol type)
    {
        var names = new HashSet<string>();
        return type.SelfAndBases().SelectMany(level => level.GetMembers().OfType<IPropertySymbol>()).Where(property =>
            property is { IsStatic: false, IsIndexer: false, GetMethod.DeclaredAccessibility: Accessibility.Public } && names.Add(property.Name));
    }

    public static IEnumerable<IPropertySymbol> Mapped(this ITypeSymbol type) =>
        type.Readable().Where(property => !property.IsUnstored(type) && property.HoldsState(type));

    /// <summary>Whether it is sure not to be stored. A referenced assembly does not show private setters, so there a get-only property may be.</summary>
    public static bool IsUnstored(this IPropertySymbol property, ITypeSymbol owner) =>
        property.AttributesIn(owner).Any(attribute => attribute.AttributeClass.Is(Namespaces.Schema, "NotMappedAttribute")) ||
        (!property.HoldsState(owner) && property.Locations.Any(location => location.IsInSource));

    /// <summary>Its own, those that it inherits, and those of a constructor parameter of its name.</summary>
    public static IEnumerable<AttributeData> AttributesIn(this IPropertySymbol property, ITypeSymbol owner) => property.GetAttributes()
        .Concat(property.OverriddenProperty?.AttributesIn(owner) ?? [])
        .Concat(Parameters(owner, property).SelectMany(parameter => parameter.GetAttributes()));

    /// <summary>The type of the items, if the type is a collection other than text or bytes.</summary>
    public static ITypeSymbol? Element(this ITypeSymbol type) => type switch
    {
        _ when type.Scalar() is not null => null,
        IArrayTypeSymbol array => array.ElementType,
        _ => type.Implemented(Namespaces.Generic, "IEnumerable")?.TypeArguments[0],
    };

    /// <summary>The type itself, a base class or an interface, whichever has this name.</summary>
    public static INamedTypeSymbol? Implemented(this ITypeSymbol type, string space, string name) =>
        type.SelfAndBases().Concat(type.AllInterfaces).FirstOrDefault(each => each.Is(space, name));

    /// <summary>The names of the key's properties by attribute or convention; empty if there are none.</summary>
    public static IReadOnlyList<string> KeyNames(this ITypeSymbol type)
    {
        if (type.Attribute(Namespaces.EntityFramework, "PrimaryKey") is { } declared)
        {
            return [.. declared.ConstructorArguments.SelectMany(argument => argument.Kind == TypedConstantKind.Array ? argument.Values : [argument])
                .Select(name => name.Value).OfType<string>()];
        }

        string[] marked = [.. type.Readable().Where(property => property.AttributesIn(type).Any(IsKey)).Select(property => property.Name)];
        return marked.Length == 0 && (type.Find("Id") ?? type.Find(type.Name + "Id")) is { } named ? [named.Name] : marked;
    }

    /// <summary>The class that a property leads to, if a foreign key backs it or, where keys are not declared, might.</summary>
    public static INamedTypeSymbol? NavigationTarget(this IPropertySymbol property, ITypeSymbol owner)
    {
        var element = property.Type.Element();
        if ((element ?? property.Type) is not INamedTypeSymbol { TypeKind: TypeKind.Class } target || target.IsSystem())
        {
            return null;
        }

        var backed = property.Has(Namespaces.Schema, "ForeignKey") || property.Has(Namespaces.Schema, "InverseProperty") || (element is null
            ? HasForeignKey(owner, property.Name, target)
            : HasForeignKey(target, owner.Name, owner) || target.Readable().Any(back => back.Type.Same(owner) && back.NavigationTarget(target) is not null));
        return backed ? target : null;
    }

    public static bool IsKey(AttributeData attribute) => attribute.AttributeClass.Is(Namespaces.Annotations, "KeyAttribute");

    private static bool HasForeignKey(ITypeSymbol child, string prefix, ITypeSymbol parent)
    {
        IEnumerable<string> key = parent.KeyNames() is { Count: > 0 } declared ? declared : parent.Readable().Select(property => property.Name);
        return child.Find(prefix + "Id") is not null ||
            key.Any(name => child.Find(prefix + name) is not null || (name != "Id" && !child.Same(parent) && child.Find(name) is not null)) ||
            child.Readable().Any(
                property => property.Attribute(Namespaces.Schema, "ForeignKey")?.ConstructorArguments.FirstOrDefault().Value as string == prefix);
    }

    private static IPropertySymbol? Find(this ITypeSymbol type, string name) =>
        type.Readable().FirstOrDefault(property => property.Name.Equals(name, StringComparison.OrdinalIgnoreCase) && !property.IsUnstored(type));

    private static bool HoldsState(this IPropertySymbol property, ITypeSymbol owner) =>
        property.SetMethod is not null || owner.IsAnonymousType || Parameters(owner, property).Any() ||
        (property.IsAutomatic() && (property.Type.Element() is not null || !property.Locations.Any(location => location.IsInSource)));

    public static bool IsAutomatic(this IPropertySymbol property) =>
        property.GetMethod?.Has("System.Runtime.CompilerServices", "CompilerGenerated") == true ||
        property.ContainingType.GetMembers().OfType<IFieldSymbol>().Any(field => field.AssociatedSymbol.Same(property));

    public static IEnumerable<IParameterSymbol> Parameters(ITypeSymbol owner, IPropertySymbol property) =>
        ((owner as INamedTypeSymbol)?.InstanceConstructors ?? [])
            .SelectMany(constructor => constructor.Parameters)
            .Where(parameter => parameter.Name.Equals(property.Name, StringComparison.OrdinalIgnoreCase));
}
