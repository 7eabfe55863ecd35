using System.Diagnostics.CodeAnalysis;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Symmetry.Model;

/// <summary>The JSON of lists and nested objects, which is the same in storage and on the wire.</summary>
internal static class DocumentJson
{
    public static JsonSerializerOptions Options { get; } = CreateOptions();

    public static string Write(object value, Type type) => JsonSerializer.Serialize(value, Options.GetTypeInfo(type));

    public static object? Read(string json, Type type) => JsonSerializer.Deserialize(json, Options.GetTypeInfo(type));

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Reflection is used only where the app has left it on.")]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "Reflection is used only where the app has left it on.")]
    private static JsonSerializerOptions CreateOptions()
    {
        var options = new JsonSerializerOptions(JsonSerializerDefaults.Web) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        if (JsonSerializer.IsReflectionEnabledByDefault)
        {
            options.TypeInfoResolverChain.Add(new DefaultJsonTypeInfoResolver());
            options.Converters.Add(new JsonStringEnumConverter());
        }

        return options;
    }
}
