using System.Text.Json;

namespace Symmetry.Http;

/// <summary>A result as <c>{ items, count, page, pageSize, pagesCount, totalCount, next }</c>, which is the JSON of a <see cref="PagedList{T}"/>.</summary>
internal static class PageJson
{
    /// <param name="size">The size by which pages are numbered.</param>
    public static void Write(Utf8JsonWriter writer, ReadResult result, ParsedQuery parsed, int size)
    {
        var numbers = QueryPlan.Page<object>([], result with { Total = result.Total ?? 0 }, parsed.Query, size);
        writer.WriteStartObject();
        writer.WritePropertyName("items");
        ResultWriter.WriteRows(writer, result.Rows, parsed.Shape);
        writer.WriteNumber("count", result.Rows.Count);
        writer.WriteNumber("page", numbers.Page);
        writer.WriteNumber("pageSize", size);
        writer.WriteNumberOrNull("pagesCount", result.Total is null ? null : numbers.PagesCount);

        // As OData counts: before $skip and $top.
        writer.WriteNumberOrNull("totalCount", result.Total);
        if (numbers.Next is { } next)
        {
            writer.WriteStartObject("next");
            writer.WriteNumber("page", next.Page);
            writer.WriteNumber("pageSize", next.PageSize);
            writer.WriteString("cursor", next.Cursor);
            writer.WriteEndObject();
        }
        else
        {
            writer.WriteNull("next");
        }

        writer.WriteEndObject();
    }

    public static ReadResult Read(ref Utf8JsonReader reader, QuerySpec query, RowReader rows)
    {
        List<object>? items = null;
        var (result, page, size) = (new ReadResult([]), 0L, 0L);
        for (reader.Expect(JsonTokenType.StartObject); reader.NextMember() is { } name; reader.Skip())
        {
            switch (reader.TokenType == JsonTokenType.Null ? null : name)
            {
                case "items":
                    for (items = [], reader.Expect(JsonTokenType.StartArray); reader.NextItem();)
                    {
                        items.Add(rows.Row(ref reader, query));
                    }

                    break;
                case "page":
                    page = reader.GetInt64();
                    break;
                case "pageSize":
                    size = reader.GetInt64();
                    break;
                case "totalCount":
                    result = result with { Total = reader.GetInt64() };
                    break;
                case "next":
                    for (reader.Expect(JsonTokenType.StartObject); reader.NextMember() is { } member; reader.Skip())
                    {
                        result = member == "cursor" ? result with { Next = reader.GetString() } : result;
                    }

                    break;
            }
        }

        return result with { Rows = items ?? throw new JsonException("It holds no items."), Offset = page * size };
    }
}
