using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Symmetry.Generated;

/// <summary>Describes a class or struct as System.Text.Json's own resolver would, without making code at run time.</summary>
internal static class ObjectJson
{
    private const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    public static JsonTypeInfo<T> Describe<[DynamicallyAccessedMembers(EntityModel.Members)] T>(JsonSerializerOptions options)
        where T : notnull
    {
        var type = typeof(T);
        var constructor = ChooseConstructor(type);
        var invoker = constructor is null ? null : ConstructorInvoker.Create(constructor);
        var parameters = constructor?.GetParameters() ?? [];
        var members = Members(type);
        var info = JsonMetadataServices.CreateObjectInfo(options, new JsonObjectInfoValues<T>
        {
            ObjectCreator = invoker is not null ? () => (T)invoker.Invoke() : type.IsValueType ? () => default! : null,
            ObjectWithParameterizedConstructorCreator = parameters.Length == 0
                ? null
                : arguments => (T)invoker!.Invoke(((object?[])arguments).AsSpan(0, parameters.Length)),
            ConstructorParameterMetadataInitializer = () => [.. parameters.Select(Describe)],
            ConstructorAttributeProviderFactory = constructor is null ? null : () => constructor,
            PropertyMetadataInitializer = _ => [.. members.Select(member => Describe(member, constructor, options))],
        });
        info.NumberHandling = type.GetCustomAttribute<JsonNumberHandlingAttribute>(inherit: false)?.Handling;
        info.UnmappedMemberHandling = type.GetCustomAttribute<JsonUnmappedMemberHandlingAttribute>(inherit: false)?.UnmappedMemberHandling;
        info.PreferredPropertyObjectCreationHandling = type.GetCustomAttribute<JsonObjectCreationHandlingAttribute>(inherit: false)?.Handling;
        return info;
    }

    private static ConstructorInfo? ChooseConstructor([DynamicallyAccessedMembers(EntityModel.Members)] Type type)
    {
        var all = type.IsAbstract ? [] : type.GetConstructors(Declared);
        var open = Array.FindAll(all, constructor => constructor.IsPublic);
        return Array.Find(all, constructor => constructor.IsDefined(typeof(JsonConstructorAttribute)))
            ?? (IsPair(type) ? open[0] : Array.Find(open, constructor => constructor.GetParameters().Length == 0))
            ?? (open is [var only] && !type.IsValueType ? only : null);
    }

    private static bool IsPair(Type type) => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(KeyValuePair<,>);

    // The most derived class comes first, and in each class the properties before the fields.
    private static List<MemberInfo> Members(
        [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.AllProperties | DynamicallyAccessedMemberTypes.AllFields)] Type type)
    {
        static bool Included(MemberInfo member) => member.IsDefined(typeof(JsonIncludeAttribute), inherit: false);
        var members = new List<MemberInfo>();
        for (var level = type; level is not null; level = level.BaseType)
        {
            members.AddRange(level.GetProperties(Declared).Where(property =>
                property.GetIndexParameters().Length == 0 &&
                    (property.GetMethod?.IsPublic == true || property.SetMethod?.IsPublic == true || Included(property))));
            members.AddRange(level.GetFields(Declared).Where(field => field.IsPublic || Included(field)));
        }

        return members;
    }

    private static JsonPropertyInfo Describe(MemberInfo member, ConstructorInfo? constructor, JsonSerializerOptions options)
    {
        var type = member is PropertyInfo property ? property.PropertyType : ((FieldInfo)member).FieldType;
        var ignored = member.GetCustomAttribute<JsonIgnoreAttribute>(inherit: false) is { Condition: JsonIgnoreCondition.Always };

        // Nothing describes the type of an ignored member, but its name must still be known.
        var info = GeneratedTypes.ShapeOf(ignored && GeneratedTypes.FindShape(type) is null ? typeof(object) : type).Describe(member, options);
        info.Order = member.GetCustomAttribute<JsonPropertyOrderAttribute>(inherit: false)?.Order ?? 0;
        info.ObjectCreationHandling = member.GetCustomAttribute<JsonObjectCreationHandlingAttribute>(inherit: false)?.Handling;
        info.IsRequired = member.IsDefined(typeof(JsonRequiredAttribute), inherit: false) ||
            (member.IsDefined(typeof(RequiredMemberAttribute), inherit: false) && constructor?.IsDefined(typeof(SetsRequiredMembersAttribute)) != true);
        return info;
    }

    private static JsonParameterInfoValues Describe(ParameterInfo parameter) => new()
    {
        Name = parameter.Name!,
        ParameterType = parameter.ParameterType,
        Position = parameter.Position,
        HasDefaultValue = parameter.HasDefaultValue,
        DefaultValue = ParameterDefaults.Of(parameter),
    };
}
