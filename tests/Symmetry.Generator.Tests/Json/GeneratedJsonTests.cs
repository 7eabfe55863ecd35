using System.Text.Json;
using Symmetry.Generated;
using Symmetry.Model;

namespace Symmetry.Generator.Tests.Json;

public sealed class GeneratedJsonTests
{
    private static readonly JsonSerializerOptions Generated = DocumentJson.WithoutReflection();

    [Theory]
    [InlineData(typeof(Scalars), """
        {"flag":true,"big":"9007199254740993","money":1.50,"ratio":0.1,"letter":"é","text":"<a&b>","key":"0195e0a2-0000-7000-8000-000000000001","when":"2026-01-02T03:04:05",
         "day":"2026-01-02","span":"1.02:03:04","bytes":"AQI=","link":"https://example.test/a","colour":"sky","sides":3}
        """)]
    [InlineData(typeof(Collections), """
        {"array":[1],"list":[{"x":1,"y":2},null],"readOnly":["a"],"bag":["Red",1],"set":[1,1],"observed":[4],"byColour":{"sky":[1]},"byNumber":{"1":"one"},
         "loose":{"a":[1,{"b":null}]},"frozen":[1,2],"frozenSet":[3],"frozenMap":{"k":1},"queue":[1,2],"pair":{"key":"k","value":1},"tuple":{"item1":1,"item2":"b"}}
        """)]
    [InlineData(typeof(Attributed), """
        {"field":5,"plainField":6,"other_name":"x","ignored":1,"optional":0,"FIRST":7,"quoted":8,"numbered":1,"code":"c","opened":9,"closed":10,"filled":[2],"unknown":true}
        """)]
    [InlineData(typeof(Positional), """{"name":"a","next":{"name":"b","count":1,"colour":null,"extra":"given"}}""")]
    [InlineData(typeof(Child), """{"own":1,"overridden":2,"hidden":"three","inherited":4}""")]
    [InlineData(typeof(Point), """{"x":1}""")]
    [InlineData(typeof(Figure), """{"$type":"circle","radius":2}""")]
    [InlineData(typeof(Strict), """{"given":2,"needed":"yes"}""")]
    public void A_document_is_read_and_written_alike_with_reflection_and_without(Type type, string json) =>
        Assert.Equal(RoundTrip(json, type, DocumentJson.Options), RoundTrip(json, type, Generated));

    [Theory]
    [InlineData(typeof(Strict), """{"given":2}""")]
    [InlineData(typeof(Strict), """{"needed":"yes","unknown":1}""")]
    [InlineData(typeof(Positional), """{"colour":"Green"}""")]
    public void A_bad_document_is_refused_alike_with_reflection_and_without(Type type, string json) => Assert.Equal(
        Assert.Throws<JsonException>(() => RoundTrip(json, type, DocumentJson.Options)).Message,
        Assert.Throws<JsonException>(() => RoundTrip(json, type, Generated)).Message);

    [Fact]
    public void A_type_that_nothing_describes_is_refused_by_name() =>
        Assert.Contains(nameof(GeneratedJsonTests), Assert.Throws<InvalidOperationException>(() => Generated.GetTypeInfo(typeof(GeneratedJsonTests))).Message,
            StringComparison.Ordinal);

    [Fact]
    public void A_generated_accessor_is_typed_and_reaches_a_private_setter()
    {
        var accessor = Assert.IsAssignableFrom<PropertyAccessor<int>>(GeneratedTypes.FindAccessor(typeof(Attributed).GetProperty(nameof(Attributed.Closed))!));
        var document = new Attributed();

        accessor.Set(document, 4);

        Assert.Equal((4, 4), (document.Closed, accessor.Get(document)));
    }

    private static string RoundTrip(string json, Type type, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(JsonSerializer.Deserialize(json, options.GetTypeInfo(type)), options.GetTypeInfo(type));
}
