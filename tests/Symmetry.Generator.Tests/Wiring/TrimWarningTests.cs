using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace Symmetry.Generator.Tests.Wiring;

public sealed partial class TrimWarningTests
{
    private const string Reflection = "System.Text.Json.JsonSerializer.Serialize(1);";

    [Theory]
    [InlineData("class A { [MaxLength(1)] public string? Text { get; set; } [MinLength(1)] public int[]? Numbers { get; set; } }", "T:A")]
    [InlineData("record A([property: Length(1, 2)] List<int> Numbers);", "T:A")]
    [InlineData("interface IA { void Send([MaxLength(1)] string text); }", "M:IA.Send(System.String)")]
    [InlineData("class A { object Read(Query<Uri> rows) => rows.Select(row => new { row.Host }); }", "M:A.Read(Symmetry.Query{System.Uri})")]
    [InlineData("Query<Uri> rows = null!; rows.GroupBy(row => new { row.Host });", "T:Program")]
    [InlineData("class A { [MaxLength(1)] public HashSet<int>? Counted { get; set; } }", null)]
    [InlineData("class A { [MaxLength(1)] public string? Text { get; set; } [MaxLength(1)] public HashSet<int>? Counted { get; set; } }", null)]
    [InlineData("class A { [MaxLength(1)] public string? Text { get; set; } void Run() { " + Reflection + " } }", null)]
    [InlineData("class A { void Read(Query<Uri> rows) { rows.Select(row => new { row.Host }); " + Reflection + " } }", null)]
    [InlineData("class A { object Read(Uri[] rows) => rows.Select(row => new { row.Host }); }", null)]
    public void A_trim_warning_is_suppressed_only_where_that_hides_no_deserved_one(string source, string? target)
    {
        var compilation = Sandbox.Compile(source);
        var kind = target == "T:Program" ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary;

        var generated = compilation.WithOptions(compilation.Options.WithOutputKind(kind)).Generate().GeneratedText();

        Assert.Equal(target, Target().Matches(generated).SingleOrDefault()?.Groups[1].Value);
    }

    [GeneratedRegex("Target = \"([^\"]+)\"")]
    private static partial Regex Target();
}
