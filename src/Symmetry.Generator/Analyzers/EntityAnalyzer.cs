using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;
using Symmetry.Generator.Symbols;

namespace Symmetry.Generator.Analyzers;

/// <summary>Checks each entity in the project that registers it, since only there is it known which keys and conversions are added.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class EntityAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.NoKey, Rules.UnsupportedType];

    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(start =>
        {
            var registrations = new Registrations();
            start.RegisterOperationAction(
                each => registrations.Read(each.Operation, each.Compilation.Assembly), OperationKind.Invocation, OperationKind.MethodReference,
                OperationKind.ObjectCreation);
            start.RegisterCompilationEndAction(end => Report(end, registrations));
        });
    }

    private static void Report(CompilationAnalysisContext context, Registrations registrations)
    {
        if (registrations.IsOpen)
        {
            return;
        }

        // No other project will register the entities of an app.
        var declared = context.Compilation.Options.OutputKind == OutputKind.DynamicallyLinkedLibrary
            ? []
            : EntityFinder.Marked([.. context.Compilation.Assembly.GlobalNamespace.AllTypes()]);
        var seen = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        foreach (var (entity, call) in registrations.Entities.OrderBy(found => found.Call.SourceTree?.FilePath, StringComparer.Ordinal)
            .ThenBy(found => found.Call.SourceSpan.Start)
            .Concat(declared.Select(entity => (Entity: entity, Call: Location.None))).Where(found => seen.Add(found.Entity)))
        {
            Location At(ISymbol symbol) =>
                symbol.Locations.FirstOrDefault(location => location.SourceTree is { } tree && context.Compilation.ContainsSyntaxTree(tree)) ?? call;
            var key = registrations.HasKey(entity) ? null : entity.KeyNames();
            if (key is { Count: 0 } && !entity.Has(Namespaces.EntityFramework, "Keyless"))
            {
                context.ReportDiagnostic(Diagnostic.Create(Rules.NoKey, At(entity), entity.Name));
            }

            foreach (var property in entity.Mapped().Where(property => !registrations.IsIgnored(entity, property) && !registrations.IsConverted(property.Type)))
            {
                if (Objection(property, key?.Contains(property.Name) == true) is var (use, remedy))
                {
                    context.ReportDiagnostic(
                        Diagnostic.Create(Rules.UnsupportedType, At(property), $"{entity.Name}.{property.Name}", property.Type.ShortName(), use, remedy));
                }
            }
        }
    }

    private static (string Use, string Remedy)? Objection(IPropertySymbol property, bool isKey) => property.Type.WithoutNullable() switch
    {
        { TypeKind: TypeKind.Error } => null,
        var type when isKey && type.Scalar() is not (ScalarKind.Integer or ScalarKind.Guid or ScalarKind.Text) =>
            ("a key", "Use short, int, long, Guid or string, or register a conversion to one with AddConversion"),
        var type when type.Scalar() is not null || type.Implemented("System.Collections", "IEnumerable") is not null => null,

        // A referenced assembly does not show whether a get-only property has a private setter.
        _ when property.SetMethod is null && !property.Locations.Any(location => location.IsInSource) => null,
        var type when type.IsSystem() || type.IsAbstract || type.TypeKind is TypeKind.Delegate or TypeKind.Dynamic =>
            ("stored", "Use a supported type, register a conversion with AddConversion, or mark it [NotMapped]"),
        _ => null,
    };
}
