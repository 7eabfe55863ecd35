using System.Buffers;
using System.Text.Json;

namespace Symmetry.AspNetCore;

/// <summary>An RFC 7396 patch that reaches into a nested value: objects merge, null removes, and anything else replaces.</summary>
internal sealed class MergePatch(JsonElement patch, EntityModel entity)
{
    /// <summary>The patch that the reader stands on; null if it only replaces whole properties.</summary>
    public static MergePatch? Find(Utf8JsonReader reader, EntityModel entity)
    {
        if (reader.TokenType != JsonTokenType.StartObject || !entity.Properties.Any(property => property.Type.Kind == ValueKind.Json))
        {
            return null;
        }

        var start = reader;
        var patch = JsonElement.ParseValue(ref reader);
        if (!patch.EnumerateObject().Any(member => NestedIn(entity, member) is not null))
        {
            return null;
        }

        // Text that is not valid Unicode shows only when it is read, and must show now, as a fault of the body.
        for (reader = start; reader.Read();)
        {
            _ = reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName ? reader.GetString() : null;
        }

        return new MergePatch(patch, entity);
    }

    /// <summary>The values that the patch gives a row, with each nested one whole.</summary>
    public object?[] Over(object?[] stored)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            writer.WriteStartObject();
            foreach (var member in patch.EnumerateObject())
            {
                var nested = NestedIn(entity, member);
                writer.WritePropertyName(member.Name);
                Merge(writer, nested is not null && stored[nested.Index] is string json ? JsonElement.Parse(json) : default, member.Value, nested?.Type.ClrType);
            }

            writer.WriteEndObject();
        }

        return RequestBody.Parse(buffer.WrittenSpan, (ref reader) => RowJson.Read(ref reader, entity));
    }

    private static PropertyModel? NestedIn(EntityModel entity, JsonProperty member) =>
        member.Value.ValueKind == JsonValueKind.Object && entity.FindProperty(member.Name) is { Type.Kind: ValueKind.Json } property ? property : null;

    private static void Merge(Utf8JsonWriter writer, JsonElement target, JsonElement change, Type? type)
    {
        if (change.ValueKind != JsonValueKind.Object)
        {
            change.WriteTo(writer);
            return;
        }

        // The names of a class match in any letter case. The keys of a dictionary are data.
        var shape = type is null ? null : DocumentShape.Of(type);
        var changes = new Dictionary<string, JsonElement>(shape?.Members is null ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
        foreach (var member in change.EnumerateObject())
        {
            changes[member.Name] = member.Value;
        }

        void Write(string name, JsonElement before, JsonElement after)
        {
            if (after.ValueKind != JsonValueKind.Null)
            {
                writer.WritePropertyName(name);
                Merge(writer, before, after, shape?.TypeOf(name));
            }
        }

        writer.WriteStartObject();
        foreach (var member in target.ValueKind == JsonValueKind.Object ? [.. target.EnumerateObject()] : Array.Empty<JsonProperty>())
        {
            if (changes.Remove(member.Name, out var after))
            {
                Write(member.Name, member.Value, after);
            }
            else
            {
                member.WriteTo(writer);
            }
        }

        foreach (var (name, after) in changes)
        {
            Write(name, default, after);
        }

        writer.WriteEndObject();
    }
}
