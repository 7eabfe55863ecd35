using System.Text.Json;

namespace Symmetry.Model;

/// <summary>A row of values as a JSON object: camelCase when written, any letter case when read.</summary>
internal static class RowJson
{
    /// <summary>Leaves out the values that are <see cref="Rows.Missing"/>.</summary>
    public static void Write(Utf8JsonWriter writer, EntityModel entity, object?[] row)
    {
        writer.WriteStartObject();
        WriteMembers(writer, entity, row);
        writer.WriteEndObject();
    }

    /// <summary>The same, into an object that the caller opens and closes.</summary>
    public static void WriteMembers(Utf8JsonWriter writer, EntityModel entity, object?[] row)
    {
        foreach (var property in entity.Properties)
        {
            if (row[property.Index] != Rows.Missing)
            {
                writer.WritePropertyName(property.JsonName);
                ValueJson.Write(writer, row[property.Index], property.Type);
            }
        }
    }

    /// <inheritdoc cref="Read(ref Utf8JsonReader, EntityModel)"/>
    public static object?[] Read(JsonElement element, EntityModel entity)
    {
        var reader = new Utf8JsonReader(System.Runtime.InteropServices.JsonMarshal.GetRawUtf8Value(element));
        reader.Read();
        return Read(ref reader, entity);
    }

    /// <summary>
    /// Reads the object that the reader stands on. Absent values are <see cref="Rows.Missing"/>, and members that the class
    /// has but does not store (navigations, computed properties) are passed over.
    /// </summary>
    /// <exception cref="InvalidEntityException">It is not an object, or a member is unknown, repeated or of the wrong type.</exception>
    public static object?[] Read(ref Utf8JsonReader reader, EntityModel entity)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
        {
            throw new InvalidEntityException($"A row of {entity.Name} must be a JSON object.");
        }

        var row = Rows.Empty(entity);
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = ValueJson.ReadText(ref reader) ?? "";
            reader.Read();
            if (entity.FindProperty(name) is not { } property)
            {
                if (!entity.UnstoredMembers.Contains(name) && !name.Contains('@', StringComparison.Ordinal))
                {
                    throw new InvalidEntityException(name, $"{entity.Name} has no property '{name}'. Check its spelling.");
                }

                reader.TrySkip();
            }
            else if (row[property.Index] != Rows.Missing)
            {
                throw new InvalidEntityException(property.Name, $"{property.Name} is given twice. Keep one of the two.");
            }
            else if (!ValueJson.TryRead(ref reader, property.Type, out row[property.Index]))
            {
                throw new InvalidEntityException(property.Name, $"{property.Name} must be {ValueText.Expected(property.Type)}.");
            }
        }

        return row;
    }
}
