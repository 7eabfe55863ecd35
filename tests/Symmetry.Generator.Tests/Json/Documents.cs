using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Symmetry.Generator.Tests.Json;

/// <summary>Leads the generator to every type below.</summary>
internal sealed class Holder : IStoredItem
{
    public int Id { get; set; }

    public Scalars? Scalars { get; set; }

    public Collections? Collections { get; set; }

    public Attributed? Attributed { get; set; }

    public Positional? Positional { get; set; }

    public Child? Child { get; set; }

    public Point? Point { get; set; }

    public List<Figure> Figures { get; set; } = [];

    public Strict? Strict { get; set; }
}

internal enum Colour
{
    Red,
    [JsonStringEnumMemberName("sky")]
    Blue,
}

[Flags]
internal enum Sides : byte
{
    Left = 1,
    Right = 2,
}

internal sealed record Scalars(
    bool Flag, long Big, decimal Money, double Ratio, char Letter, string? Text, Guid Key, DateTime When, DateOnly Day, TimeSpan Span, byte[] Bytes, Uri Link,
    Colour Colour, Sides? Sides, int? None);

internal sealed class Collections
{
    public int[] Array { get; set; } = [];

    public List<Point?> List { get; set; } = [];

    public IReadOnlyList<string> ReadOnly { get; set; } = [];

    public ICollection<Colour> Bag { get; set; } = [];

    public ISet<int> Set { get; set; } = new HashSet<int>();

    public ObservableCollection<int> Observed { get; set; } = [];

    public Dictionary<Colour, List<int>> ByColour { get; set; } = [];

    public IReadOnlyDictionary<int, string> ByNumber { get; set; } = new Dictionary<int, string>();

    public ConcurrentDictionary<string, object> Loose { get; set; } = [];

    public ImmutableArray<int> Frozen { get; set; } = [];

    public IImmutableSet<int> FrozenSet { get; set; } = [];

    public ImmutableDictionary<string, int> FrozenMap { get; set; } = [];

    public Queue<int> Queue { get; set; } = [];

    public KeyValuePair<string, int> Pair { get; set; }

    public Tuple<int, string>? Tuple { get; set; }
}

internal sealed class Attributed
{
    [JsonInclude]
    public int Field = 1;

    public int PlainField = 2;

    [JsonPropertyName("other_name")]
    public string? Renamed { get; set; }

    [JsonIgnore]
    public Stream? Ignored { get; set; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Optional { get; set; }

    [JsonPropertyOrder(-1)]
    public int First { get; init; }

    [JsonNumberHandling(JsonNumberHandling.WriteAsString | JsonNumberHandling.AllowReadingFromString)]
    public long Quoted { get; set; }

    [JsonConverter(typeof(JsonNumberEnumConverter<Colour>))]
    public Colour? Numbered { get; set; }

    public Code? Code { get; set; }

    [JsonInclude]
    public int Opened { get; private set; }

    public int Closed { get; private set; }

    public int Computed => First + 1;

    [JsonObjectCreationHandling(JsonObjectCreationHandling.Populate)]
    public List<int> Filled { get; } = [1];

    [JsonExtensionData]
    public Dictionary<string, JsonElement>? Rest { get; set; }
}

[JsonConverter(typeof(CodeConverter))]
internal sealed record Code(string Text);

internal sealed class CodeConverter : JsonConverter<Code>
{
    public override Code Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => new(reader.GetString()!);

    public override void Write(Utf8JsonWriter writer, Code value, JsonSerializerOptions options) => writer.WriteStringValue(value.Text);
}

internal sealed record Positional(string Name, int Count = 3, Colour? Colour = Json.Colour.Blue, Guid Key = default, Positional? Next = null)
{
    public string Extra { get; init; } = "kept";
}

internal class Parent
{
    public virtual int Overridden { get; set; }

    public int Hidden { get; set; }

    public int Inherited { get; set; }
}

[SuppressMessage("Performance", "CA1852", Justification = "An override in an open class is the case under test.")]
internal class Child : Parent
{
    public int Own { get; set; }

    public override int Overridden { get; set; }

    public new string? Hidden { get; set; }
}

internal record struct Point(int X, int Y);

[JsonDerivedType(typeof(Circle), "circle")]
internal abstract record Figure;

internal sealed record Circle(double Radius) : Figure;

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed class Strict
{
    public Strict()
    {
    }

    [JsonConstructor]
    internal Strict(int given) => Given = given * 2;

    public int Given { get; }

    public required string Needed { get; set; }
}
