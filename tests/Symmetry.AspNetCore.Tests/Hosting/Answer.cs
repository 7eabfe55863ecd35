using System.Text.Json;

namespace Symmetry.AspNetCore.Tests;

/// <summary>A response, read whole.</summary>
public sealed record Answer(int Status, string Text, IReadOnlyDictionary<string, string> Headers)
{
    public JsonElement Json => JsonElement.Parse(Text);

    /// <summary>One member of each row, as text.</summary>
    public string[] Each(string member) =>
        [.. (Json.ValueKind == JsonValueKind.Array ? Json : Json.GetProperty("items")).EnumerateArray().Select(row => row.GetProperty(member).ToString())];

    public string Member(string name) => Json.GetProperty(name).ToString();

    public Answer Is(int status)
    {
        Assert.True(status == Status, $"Expected {status}, but got {Status}: {Text}");
        return this;
    }

    /// <summary>Asserts problem details that name the cause.</summary>
    public Answer IsProblem(int status, string cause)
    {
        Assert.StartsWith("application/problem+json", Is(status).Headers["Content-Type"]);
        Assert.Equal(status, Json.GetProperty("status").GetInt32());
        Assert.Contains(cause, Member("detail"));
        return this;
    }
}
