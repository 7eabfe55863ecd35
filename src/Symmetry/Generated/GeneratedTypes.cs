using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using static System.Text.Json.Serialization.Metadata.JsonMetadataServices;

namespace Symmetry.Generated;

/// <summary>
/// Finds what generated code says of a type, where the runtime cannot make code for it. Any loaded assembly may have said it,
/// since a type such as <c>List&lt;int&gt;</c> belongs to none of the user's.
/// </summary>
internal sealed class GeneratedTypes : IJsonTypeInfoResolver
{
    private static readonly ConditionalWeakTable<Assembly, TypeShapes> ByAssembly = [];
    private static readonly TypeShapes BuiltIn = DescribeBuiltIn();

    public static PropertyAccessor? FindAccessor(PropertyInfo property) =>
        Find(types => types.AccessorFactories.GetValueOrDefault((property.DeclaringType!, property.PropertyType)))?.Invoke(property);

    public static JsonShape? FindShape(Type type) => BuiltIn.Json.GetValueOrDefault(type) ?? Find(types => types.Json.GetValueOrDefault(type));

    public static JsonShape ShapeOf(Type type) => FindShape(type) ?? throw new InvalidOperationException(
        $"{type} cannot be read or written as JSON, since this app runs without reflection and no generated code describes it. " +
        "Make the type public or internal, and use it by its own name in a property of an entity or in a remote method.");

    public JsonTypeInfo GetTypeInfo(Type type, JsonSerializerOptions options) => ShapeOf(type).Describe(options);

    private static T? Find<T>(Func<TypeShapes, T?> find)
        where T : class => AppDomain.CurrentDomain.GetAssemblies()
            .Select(assembly => find(ByAssembly.GetValue(assembly, Describe))).FirstOrDefault(found => found is not null);

    private static TypeShapes Describe(Assembly assembly)
    {
        var types = new TypeShapes();
        assembly.GetCustomAttribute<WiringAttribute>()?.DescribeTypes(types);
        return types;
    }

    private static TypeShapes DescribeBuiltIn()
    {
        var types = new TypeShapes();
        types.Value(BooleanConverter);
        types.Value(ByteConverter);
        types.Value(SByteConverter);
        types.Value(Int16Converter);
        types.Value(UInt16Converter);
        types.Value(Int32Converter);
        types.Value(UInt32Converter);
        types.Value(Int64Converter);
        types.Value(UInt64Converter);
        types.Value(Int128Converter);
        types.Value(UInt128Converter);
        types.Value(HalfConverter);
        types.Value(SingleConverter);
        types.Value(DoubleConverter);
        types.Value(DecimalConverter);
        types.Value(CharConverter);
        types.Value(StringConverter);
        types.Value(GuidConverter);
        types.Value(DateTimeConverter);
        types.Value(DateTimeOffsetConverter);
        types.Value(DateOnlyConverter);
        types.Value(TimeOnlyConverter);
        types.Value(TimeSpanConverter);
        types.Value(ByteArrayConverter);
        types.Value(UriConverter);
        types.Value(VersionConverter);
        types.Value(ObjectConverter);
        types.Value(JsonElementConverter);
        types.Value(JsonDocumentConverter);
        types.Value(JsonNodeConverter);
        types.Value(JsonObjectConverter);
        types.Value(JsonArrayConverter);
        types.Value(JsonValueConverter);
        return types;
    }
}
