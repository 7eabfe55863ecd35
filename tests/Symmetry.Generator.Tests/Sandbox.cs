using System.Collections.Immutable;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Symmetry.Generator.Tests;

/// <summary>Compiles source against the real Symmetry, as a user's project would.</summary>
internal static class Sandbox
{
    private const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.ComponentModel.DataAnnotations;
        global using System.ComponentModel.DataAnnotations.Schema;
        global using System.Linq;
        global using System.Linq.Expressions;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using Microsoft.Extensions.DependencyInjection;
        global using Symmetry;
        """;

    private static readonly ImmutableArray<MetadataReference> References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path) is var name && (name is "Symmetry.dll" or "netstandard.dll" ||
                name.StartsWith("System.", StringComparison.Ordinal) || name.StartsWith("Microsoft.Extensions.DependencyInjection", StringComparison.Ordinal)))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static CSharpCompilation Compile(string source, params MetadataReference[] references) => CSharpCompilation.Create(
        $"Sandbox{Guid.NewGuid():N}",
        [CSharpSyntaxTree.ParseText(source, path: "App.cs"), CSharpSyntaxTree.ParseText(Usings, path: "Usings.cs")],
        [.. References, .. references],
        new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Annotations, allowUnsafe: true, warningLevel: 9999));

    public static GeneratorDriver Driver() => CSharpGeneratorDriver.Create(
        [new SymmetryGenerator().AsSourceGenerator()],
        driverOptions: new GeneratorDriverOptions(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true));

    /// <summary>Adds the generated code, and fails on any warning or error in the whole.</summary>
    public static Compilation Generate(this Compilation compilation)
    {
        Driver().RunGeneratorsAndUpdateCompilation(compilation, out var generated, out var diagnostics);
        Assert.Empty(diagnostics.Concat(generated.GetDiagnostics())
            .Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning).Select(diagnostic => diagnostic.ToString()));
        return generated;
    }

    public static string GeneratedText(this Compilation compilation) =>
        string.Concat(compilation.SyntaxTrees.Where(tree => tree.FilePath.EndsWith(".g.cs", StringComparison.Ordinal)).Select(tree => tree.ToString()));

    public static MetadataReference AsReference(this Compilation compilation) => MetadataReference.CreateFromImage(Image(compilation));

    public static Assembly Load(this Compilation compilation) => Assembly.Load(Image(compilation));

    /// <summary>Runs <c>AddSymmetry</c> in memory with the given calls on <c>s</c>, in an assembly of the given types.</summary>
    public static IServiceCollection Register(string calls, string types)
    {
        var assembly = Compile($"public static class App {{ public static void Wire(SymmetryBuilder s) {{ {calls}; }} }}\n{types}").Generate().Load();
        var wire = assembly.GetType("App")!.GetMethod("Wire")!.CreateDelegate<Action<SymmetryBuilder>>();
        return new ServiceCollection().AddSymmetry(builder => wire(builder.UseInMemory()));
    }

    private static byte[] Image(Compilation compilation)
    {
        using var image = new MemoryStream();
        var result = compilation.Emit(image);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return image.ToArray();
    }
}
