using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Symmetry.Model;

/// <summary>One value as JSON. Writing is strict; reading takes numbers in quotes and enums by name or number.</summary>
internal static class ValueJson
{
    public static void Write(Utf8JsonWriter writer, object? value, ScalarType type)
    {
        switch (value)
        {
            case null:
                writer.WriteNullValue();
                break;
            case string json when type.Kind == ValueKind.Json:
                writer.WriteRawValue(json);
                break;
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case long number when !type.ClrType.IsEnum:
                writer.WriteNumberValue(number);
                break;
            case decimal number:
                writer.WriteNumberValue(number);
                break;
            case float number:
                writer.WriteNumberValue(number);
                break;
            case double number:
                writer.WriteNumberValue(number);
                break;
            default:
                writer.WriteStringValue(ValueText.Format(value, type));
                break;
        }
    }

    /// <summary>Reads the value that the reader stands on, and leaves it on that value's last token either way.</summary>
    /// <returns>False if the JSON is not a value of this type.</returns>
    public static bool TryRead(ref Utf8JsonReader reader, ScalarType type, out object? value)
    {
        if (reader.TokenType == JsonTokenType.Null)
        {
            value = null;
            return true;
        }

        value = reader.TokenType switch
        {
            _ when type.Kind == ValueKind.Json => ReadDocument(ref reader, type),
            JsonTokenType.True or JsonTokenType.False when type.Kind == ValueKind.Boolean => reader.GetBoolean(),
            JsonTokenType.Number when type.Kind == ValueKind.Integer && reader.TryGetInt64(out var number) => number,
            JsonTokenType.Number when type.IsNumeric =>
                ValueText.Parse(Encoding.UTF8.GetString(reader.HasValueSequence ? reader.ValueSequence.ToArray() : reader.ValueSpan), type),
            JsonTokenType.String => ReadText(ref reader) is { } text ? ValueText.Parse(text, type) : null,
            _ => null,
        };
        reader.TrySkip();
        return value is not null;
    }

    /// <summary>The string or name that the reader stands on; null if it is not valid Unicode.</summary>
    public static string? ReadText(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString();
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    // Going through the user's type checks the shape, and gives the same text however the JSON was laid out.
    private static string? ReadDocument(ref Utf8JsonReader reader, ScalarType type)
    {
        try
        {
            return JsonSerializer.Deserialize(ref reader, DocumentJson.Options.GetTypeInfo(type.ClrType)) is { } document
                ? DocumentJson.Write(document, type.ClrType)
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
