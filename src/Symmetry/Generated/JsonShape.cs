using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Symmetry.Generated;

/// <summary>Makes the JSON metadata that needs one type as a generic argument.</summary>
internal abstract class JsonShape
{
    public abstract JsonTypeInfo Describe(JsonSerializerOptions options);

    /// <summary>Describes a property or field that holds this type.</summary>
    public abstract JsonPropertyInfo Describe(MemberInfo member, JsonSerializerOptions options);
}

internal class JsonShape<T>(Func<JsonSerializerOptions, JsonTypeInfo<T>> describe) : JsonShape
{
    public override JsonTypeInfo Describe(JsonSerializerOptions options) =>
        (options.Converters.FirstOrDefault(converter => converter.CanConvert(typeof(T))) ?? DeclaredConverter(typeof(T))) is { } custom
            ? JsonMetadataServices.CreateValueInfo<T>(options, Fit(custom, options))
            : describe(options);

    public override JsonPropertyInfo Describe(MemberInfo member, JsonSerializerOptions options)
    {
        var included = member.IsDefined(typeof(JsonIncludeAttribute), inherit: false);
        var ignore = member.GetCustomAttribute<JsonIgnoreAttribute>(inherit: false)?.Condition;
        var (get, set) = ignore == JsonIgnoreCondition.Always
            ? default
            : member is PropertyInfo property ? Access(property, included) : Access((FieldInfo)member);
        return JsonMetadataServices.CreatePropertyInfo(options, new JsonPropertyInfoValues<T>
        {
            IsProperty = member is PropertyInfo,
            IsPublic = true,
            IsVirtual = member is PropertyInfo { GetMethod.IsVirtual: true },
            DeclaringType = member.DeclaringType!,
            PropertyName = member.Name,
            JsonPropertyName = member.GetCustomAttribute<JsonPropertyNameAttribute>(inherit: false)?.Name,
            Getter = get,
            Setter = set,
            Converter = DeclaredConverter(member) is { } custom ? Fit(custom, options) : null,
            HasJsonInclude = included,
            IgnoreCondition = ignore,
            IsExtensionData = member.IsDefined(typeof(JsonExtensionDataAttribute), inherit: false),
            NumberHandling = member.GetCustomAttribute<JsonNumberHandlingAttribute>(inherit: false)?.Handling,
            AttributeProviderFactory = () => member,
        });
    }

    protected static JsonConverter<TValue> Expand<TValue>(JsonConverter converter, JsonSerializerOptions options) =>
        (JsonConverter<TValue>)(converter is JsonConverterFactory factory ? factory.CreateConverter(typeof(TValue), options)! : converter);

    protected virtual JsonConverter<T> Fit(JsonConverter converter, JsonSerializerOptions options) => Expand<T>(converter, options);

    private static JsonConverter? DeclaredConverter(MemberInfo member) => member.GetCustomAttribute<JsonConverterAttribute>(inherit: false) switch
    {
        { ConverterType: not null } declared => (JsonConverter?)Activator.CreateInstance(declared.ConverterType),
        var declared => declared?.CreateConverter(typeof(T)),
    };

    private static (Func<object, T?>? Get, Action<object, T?>? Set) Access(FieldInfo field) =>
        (owner => (T?)field.GetValue(owner), field.IsInitOnly ? null : (owner, value) => field.SetValue(owner, value));

    private static (Func<object, T?>? Get, Action<object, T?>? Set) Access(PropertyInfo property, bool included)
    {
        bool Usable(MethodInfo? method) => method is not null && (method.IsPublic || included);
        var accessor = Accessors.For(property);
        (Func<object, T?> Get, Action<object, T?> Set) both = accessor is PropertyAccessor<T?> typed
            ? (typed.Get, typed.Set)
            : (owner => (T?)accessor.GetValue(owner), (owner, value) => accessor.SetValue(owner, value));
        return (Usable(property.GetMethod) ? both.Get : null, Usable(property.SetMethod) ? both.Set : null);
    }
}

/// <summary>An enum is written by name, whatever converter its own type asks for.</summary>
internal sealed class EnumShape<T>() : JsonShape<T>(ByName)
    where T : struct, Enum
{
    public override JsonTypeInfo Describe(JsonSerializerOptions options) => ByName(options);

    private static JsonTypeInfo<T> ByName(JsonSerializerOptions options) =>
        JsonMetadataServices.CreateValueInfo<T>(options, Expand<T>(new JsonStringEnumConverter<T>(), options));
}

internal sealed class NullableShape<T>()
    : JsonShape<T?>(options => JsonMetadataServices.CreateValueInfo<T?>(options, JsonMetadataServices.GetNullableConverter<T>(options)))
    where T : struct
{
    protected override JsonConverter<T?> Fit(JsonConverter converter, JsonSerializerOptions options) => converter.CanConvert(typeof(T?))
        ? base.Fit(converter, options)
        : JsonMetadataServices.GetNullableConverter(JsonMetadataServices.CreateValueInfo<T>(options, Expand<T>(converter, options)));
}
