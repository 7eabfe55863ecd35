using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;
using Symmetry.Generator.Symbols;

namespace Symmetry.Generator.Analyzers;

/// <summary>Checks the types that are marked <c>[RemoteService]</c> or <c>[AppService]</c>.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ServiceAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.NotRemote, Rules.UnreachableService];

    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterSymbolAction(Analyze, SymbolKind.NamedType);
    }

    private static void Analyze(SymbolAnalysisContext context)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        foreach (var (member, message) in RemoteRules.IsRemote(type) ? RemoteRules.Problems(type) : [])
        {
            context.ReportDiagnostic(Diagnostic.Create(Rules.NotRemote, (type.Same(member.ContainingType) ? member : type).Locations[0], message));
        }

        if (type.Has(Namespaces.Symmetry, "AppService") && !EntityFinder.IsConcrete(type))
        {
            context.ReportDiagnostic(Diagnostic.Create(Rules.UnreachableService, type.Locations[0], type.Name));
        }
    }
}
