using System.Collections;
using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Symmetry.Model;

/// <summary>What reflection says about a user's class. The model builder asks nowhere else.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Kept)]
internal sealed class ClassFacts
{
    private const string Kept = "Registering an entity keeps its members, and generated code keeps those of the classes it leads to.";
    private const BindingFlags Instance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly ParameterInfo[] _parameters;

    public ClassFacts(Type type)
    {
        Type = type;

        // Asked of the declaring class, a property also shows a private setter that a subclass cannot see.
        Readable = [.. type.GetProperties(BindingFlags.Instance | BindingFlags.Public)
            .Where(property => property.GetMethod is { IsPublic: true } && property.GetIndexParameters().Length == 0)
            .DistinctBy(property => property.Name)
            .Select(property => property.DeclaringType!.GetProperty(property.Name, Instance | BindingFlags.DeclaredOnly) ?? property)
            .OrderBy(property => Depth(property.DeclaringType))];
        Constructor = ChooseConstructor(type);
        _parameters = Constructor?.GetParameters() ?? [];
    }

    public Type Type { get; }

    /// <summary>Every public property, those of base classes first.</summary>
    public IReadOnlyList<PropertyInfo> Readable { get; }

    public ConstructorInfo? Constructor { get; }

    /// <summary>The properties that hold state: not computed, and not <c>[NotMapped]</c>.</summary>
    public IEnumerable<PropertyInfo> Mapped => Readable.Where(property =>
        !property.IsDefined(typeof(NotMappedAttribute)) &&
        (property.SetMethod is not null || Parameter(property) is not null ||
            (ElementType(property.PropertyType) is not null && BackingField(property) is not null)));

    public static FieldInfo? BackingField(PropertyInfo property) => property.DeclaringType!.GetField($"<{property.Name}>k__BackingField", Instance);

    /// <summary>The type of the items, if the type is a collection other than text or bytes.</summary>
    public static Type? ElementType(Type type) =>
        type == typeof(string) || type == typeof(byte[]) || !type.IsAssignableTo(typeof(IEnumerable)) ? null
        : type.IsArray ? type.GetElementType()
        : type.GenericTypeArguments is [var element] ? element
        : typeof(object);

    /// <summary>Reads one of EF Core's attributes by name, so that the core needs no reference to EF Core.</summary>
    public static IEnumerable<CustomAttributeData> Foreign(MemberInfo member, string name) =>
        member.CustomAttributes.Where(data => data.AttributeType.Name == name && data.AttributeType.Namespace == "Microsoft.EntityFrameworkCore");

    /// <summary>The names among an attribute's arguments, whether given singly or as an array.</summary>
    public static IEnumerable<string> Names(CustomAttributeData data) => data.ConstructorArguments
        .SelectMany(argument => argument.Value as IEnumerable<CustomAttributeTypedArgument> ?? [argument])
        .Select(argument => argument.Value)
        .OfType<string>();

    public PropertyInfo? Find(string name) => Mapped.FirstOrDefault(property => property.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>In a positional record an attribute lands on the parameter, and is meant for the property.</summary>
    public Attribute[] AttributesOf(PropertyInfo property) =>
        [.. Attribute.GetCustomAttributes(property, inherit: true), .. Parameter(property)?.GetCustomAttributes() ?? []];

    /// <summary>The names of the key's properties by attribute or convention; empty if there are none.</summary>
    public IReadOnlyList<string> KeyNames()
    {
        if (Foreign(Type, "PrimaryKeyAttribute").FirstOrDefault() is { } declared)
        {
            return [.. Names(declared)];
        }

        string[] marked = [.. Mapped
            .Where(property => property.IsDefined(typeof(KeyAttribute)))
            .OrderBy(property => property.GetCustomAttribute<ColumnAttribute>()?.Order ?? -1)
            .Select(property => property.Name)];
        return marked.Length == 0 && (Find("Id") ?? Find(Type.Name + "Id")) is { } named ? [named.Name] : marked;
    }

    private static int Depth(Type? type) => type is null ? 0 : 1 + Depth(type.BaseType);

    private ParameterInfo? Parameter(PropertyInfo property) =>
        Array.Find(_parameters, parameter => property.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase));

    // The constructor that leaves the fewest get-only properties unfilled, and of those the shortest.
    private ConstructorInfo? ChooseConstructor(Type type)
    {
        PropertyInfo? Bound(ParameterInfo parameter) => Readable.FirstOrDefault(property =>
            property.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase) && parameter.ParameterType.IsAssignableFrom(property.PropertyType));

        return type.IsAbstract ? null : type.GetConstructors(Instance)
            .Where(constructor => constructor.GetParameters().All(parameter => Bound(parameter) is not null))
            .OrderByDescending(constructor => constructor.GetParameters().Count(parameter => Bound(parameter)!.SetMethod is null))
            .ThenBy(constructor => constructor.GetParameters().Length)
            .FirstOrDefault();
    }
}
