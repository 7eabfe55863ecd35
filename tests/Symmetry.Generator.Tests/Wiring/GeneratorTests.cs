using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Symmetry.Generator.Tests.Wiring;

public sealed class GeneratorTests
{
    public static TheoryData<string> Cases { get; } = ["NestedAndInternal", "Inherited", "Records", "SameNames", "Remote"];

    /// <summary>Set SYMMETRY_UPDATE_SNAPSHOTS=1 to write the files anew, and read the difference before committing it.</summary>
    [Theory]
    [MemberData(nameof(Cases))]
    public void The_generated_code_compiles_without_a_warning_and_matches_its_snapshot(string name)
    {
        var generated = Sandbox.Compile(Source(name)).Generate().GeneratedText();
        if (Environment.GetEnvironmentVariable("SYMMETRY_UPDATE_SNAPSHOTS") == "1")
        {
            File.WriteAllText(Path.Combine(SourceFolder(), "Snapshots", $"{name}.generated.txt"), generated);
            return;
        }

        Assert.Equal(Snapshot($"{name}.generated.txt"), generated);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void An_edit_that_changes_no_description_emits_nothing_anew(string name) => Assert.All(
        OutputsAfter(Source(name), "// A comment moves every position.\n" + Source(name) + "\nclass Unrelated { int Twice(int n) => n * 2; }"),
        reason => Assert.Equal(IncrementalStepRunReason.Cached, reason));

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_new_entity_is_emitted(string name) =>
        Assert.Contains(IncrementalStepRunReason.Modified,
            OutputsAfter(Source(name), Source(name) + "\nclass Added : IStoredItem { public int Id { get; set; } }"));

    [Fact]
    public void A_project_that_declares_nothing_for_Symmetry_gets_no_code() => Assert.Empty(Sandbox.Compile("""
        public class Bag { public void Add<T>() { } void Use() => Add<Bag>(); }
        public class Service<T>;
        public class Own : Service<Bag>;
        """).Generate().GeneratedText());

    [Fact]
    public void Types_that_generated_code_cannot_name_do_not_break_the_build()
    {
        var generated = Sandbox.Compile("""
            #pragma warning disable CS0618, LAB001
            [Obsolete("Gone", error: true)] public class Gone : IStoredItem { public int Id { get; set; } }
            [Obsolete("Old")] public class Old : IStoredItem { public int Id { get; set; } }
            [System.Diagnostics.CodeAnalysis.Experimental("LAB001")] public class Trial : IStoredItem { public int Id { get; set; } }
            file class Local : IStoredItem { public int Id { get; set; } }
            public class Tree<T> { public Tree<List<T>>? Deeper { get; set; } }
            public interface IParsed { static abstract int Parse(); }
            public unsafe class Odd
            {
                public IParsed? Parsed { get; set; }
                public int* Pointer { get; set; }
                public Span<int> Span => default;
                public dynamic? Anything { get; set; }
                public int[,]? Grid { get; set; }
                public Func<int>? Callback { get; set; }
                public (int A, string B) Pair { get; set; }
                public System.Collections.ArrayList? Untyped { get; set; }
                public Tree<int>? Tree { get; set; }
                public int this[int index] => index;
            }
            public class @class : IStoredItem { public int Id { get; set; } public Odd? @event { get; set; } }
            public class Outer
            {
                private class Secret : IStoredItem { public int Id { get; set; } }
                void Wire<T>(SymmetryBuilder s) where T : class => s.Add<Secret>().Add<T>().AddAssemblyOf<Secret>();
            }
            """).Generate().GeneratedText();

        Assert.Contains("registrar.Entity<global::@class>();", generated, StringComparison.Ordinal);
    }

    [Fact]
    public void Code_that_does_not_compile_does_not_make_the_generator_fail()
    {
        var result = Sandbox.Driver().RunGenerators(Sandbox.Compile("""
            public class Half : IStoredItem { public int Id { get; set; } [MaxLength(] public Missing Part { get; set; } }
            public class Lost(IDataStore<Missing> store) : Service<Missing>(store);
            [RemoteService] public interface IHalf { Task<Missing> ReadAsync(Missing); }
            [AppService(Missing)] public class Broken : IMissing { void Wire(SymmetryBuilder s) => s.Add<>().AddAssemblyOf<Missing>(); }
            """)).GetRunResult();

        Assert.Empty(result.Diagnostics);
        Assert.Contains("registrar.Entity<global::Half>();", result.GeneratedTrees[0].ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void An_entity_of_an_assembly_without_the_generator_is_described_where_it_is_added()
    {
        var library = Sandbox.Compile("public class Plain { public int Id { get; private set; } public List<Guid> Keys { get; set; } = []; }").AsReference();

        var generated = Sandbox.Compile("class App { void Wire(SymmetryBuilder s) => s.Add<Plain>(); }", library).Generate().GeneratedText();

        Assert.Contains("types.Accessor<global::Plain, int>();", generated, StringComparison.Ordinal);
        Assert.Contains("types.Collection<global::System.Collections.Generic.List<global::System.Guid>>(", generated, StringComparison.Ordinal);
        Assert.DoesNotContain("registrar.Entity", generated, StringComparison.Ordinal);
    }

    private static List<IncrementalStepRunReason> OutputsAfter(string before, string after)
    {
        var compilation = Sandbox.Compile(before);
        var edited = compilation.ReplaceSyntaxTree(compilation.SyntaxTrees[0], CSharpSyntaxTree.ParseText(after, path: "App.cs"));
        var steps = Sandbox.Driver().RunGenerators(compilation).RunGenerators(edited).GetRunResult().Results.Single().TrackedOutputSteps;
        List<IncrementalStepRunReason> reasons = [.. steps.Values.SelectMany(runs => runs).SelectMany(run => run.Outputs).Select(output => output.Reason)];
        Assert.NotEmpty(reasons);
        return reasons;
    }

    private static string Source(string name) => Snapshot($"{name}.source.txt");

    private static string Snapshot(string file) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Wiring", "Snapshots", file));

    private static string SourceFolder([CallerFilePath] string path = "") => Path.GetDirectoryName(path)!;
}
