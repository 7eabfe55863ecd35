using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Symmetry.Generator.Analyzers;

namespace Symmetry.Generator.Tests.Analyzers;

internal static class Analysis
{
    /// <summary>What Symmetry's analyzers and any others say of code that compiles, in order of position. An analyzer that throws shows as AD0001.</summary>
    public static async Task<List<Diagnostic>> AnalyzeAsync(this Compilation compilation, params DiagnosticAnalyzer[] others)
    {
        Assert.Empty(compilation.GetDiagnostics()
            .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).Select(diagnostic => diagnostic.ToString()));
        var found = await compilation.WithAnalyzers([new LambdaAnalyzer(), new EntityAnalyzer(), new ServiceAnalyzer(), new CultureSuppressor(), .. others])
            .GetAnalyzerDiagnosticsAsync();
        return [.. found.OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start)];
    }

    public static string Message(this Diagnostic diagnostic) => $"{diagnostic.Id}: {diagnostic.GetMessage(CultureInfo.InvariantCulture)}";

    /// <summary>The id, and the source that it underlines.</summary>
    public static string Where(this Diagnostic diagnostic) =>
        $"{diagnostic.Id} {diagnostic.Location.SourceTree?.GetText().ToString(diagnostic.Location.SourceSpan)}";
}
