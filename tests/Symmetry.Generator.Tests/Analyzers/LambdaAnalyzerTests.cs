using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Symmetry.Generator.Tests.Analyzers;

public sealed class LambdaAnalyzerTests
{
    private const string Person = "public record Person(int Id, [Searchable] string Name, string Notes, [Searchable] int Age);";

    [Fact]
    public async Task The_warning_names_the_call_and_underlines_it()
    {
        var diagnostic = Assert.Single(await Analyze("people.Where(p => p.Age > 1 && p.Name.Substring(1) == name)"));

        Assert.Equal("SYM001 p.Name.Substring(1)", diagnostic.Where());
        Assert.StartsWith("SYM001: The call to String.Substring cannot run in a store.", diagnostic.Message(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Rules_shapes_specifications_and_repositories_are_checked_too()
    {
        var found = await Sandbox.Compile(Person + """
            public record Shape(int Id, string Name);
            public class ByBase() : Specification<Person>(p => p.Name.Normalize() == "");
            public class ByOverride : Specification<Person> { public override Expression<Func<Person, bool>> ToExpression() => p => p.Name.IsNormalized(); }
            public class App
            {
                void Wire(SymmetryBuilder s) => s
                    .Add<Person>(e => e.Rows(user => p => p.Name.PadLeft(1) == user.Identity!.Name!.Normalize()))
                    .Add<Shape>(e => e.MapFrom<Person>(p => new Shape(p.Id, p.Name.PadRight(1))));
                Task Read(IReadOnlyRepository<Person> people) => people.AnyAsync(p => p.Name.TrimEnd() == "");
            }
            """).AnalyzeAsync();

        Assert.Equal(
            ["SYM001 p.Name.Normalize()", "SYM001 p.Name.IsNormalized()", "SYM001 p.Name.PadLeft(1)", "SYM001 p.Name.PadRight(1)", "SYM001 p.Name.TrimEnd()"],
            found.Select(Analysis.Where));
    }

    [Fact]
    public async Task Lambdas_that_no_store_runs_are_left_alone() => Assert.Empty(await Analyze("""
        new Person[0].AsQueryable().Where(p => p.Name.Normalize() == name);
        Expression<Func<Person, bool>> kept = p => p.Name.Normalize() == name;
        new[] { "a" }.Select(outer => people.Where(p => p.Name == outer.Normalize()))
        """));

    [Fact]
    public async Task A_search_that_would_skip_a_property_says_why() => Assert.Equal(
        [
            "SYM002: The search will skip Person.Notes, which is not [Searchable]. Mark it so, or filter on it with Where.",
            "SYM002: The search will skip Person.Age, which is not text. Filter on it with Where.",
        ],
        (await Analyze("people.SearchAsync(name, null, p => p.Name, p => p.Notes); people.Query().Search(name, p => p.Age)")).Select(Analysis.Message));

    [Fact]
    public async Task Advice_on_culture_is_silenced_only_where_a_store_runs_the_call() => Assert.Equal(
        ["CA1304 name.ToLower()", "CA1304 p.Notes.Normalize().ToLower()", "CA1304 local.Name.ToLower()"],
        (await Analyze(
            """
            people.Where(p => p.Name.ToLower() == name.ToLower()).Select(p => p.Name.ToLower() + p.Notes.Normalize().ToLower());
            new Person[0].Where(local => local.Name.ToLower() == name)
            """,
            new CultureAdvice())).Select(Analysis.Where));

    private static Task<List<Diagnostic>> Analyze(string statements, params DiagnosticAnalyzer[] others) =>
        Sandbox.Compile($"{Person} class App {{ void Run(Service<Person> people, string name) {{ {statements}; }} }}").AnalyzeAsync(others);

#pragma warning disable RS1036, RS1038, RS1041, RS2008 // It stands in for the SDK's rule, and is never shipped.
    [DiagnosticAnalyzer(LanguageNames.CSharp)]
    private sealed class CultureAdvice : DiagnosticAnalyzer
    {
        public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
            [new("CA1304", "Culture", "Culture", "Globalization", DiagnosticSeverity.Warning, true)];

        public override void Initialize(AnalysisContext context)
        {
            context.EnableConcurrentExecution();
            context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
            context.RegisterOperationAction(
                each =>
                {
                    if (each.Operation is IInvocationOperation { TargetMethod.Name: "ToLower" })
                    {
                        each.ReportDiagnostic(Diagnostic.Create(SupportedDiagnostics[0], each.Operation.Syntax.GetLocation()));
                    }
                },
                OperationKind.Invocation);
        }
    }
#pragma warning restore RS1036, RS1038, RS1041, RS2008
}
