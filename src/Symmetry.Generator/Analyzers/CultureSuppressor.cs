using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Symmetry.Generator.Analyzers;

/// <summary>Silences advice on cultures where a store runs the call. A store knows no culture, and refuses the overloads that take one.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class CultureSuppressor : DiagnosticSuppressor
{
    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } =
    [
        .. new[] { "CA1304", "CA1307", "CA1308", "CA1309", "CA1310", "CA1311", "CA1862" }
            .Select(id => new SuppressionDescriptor("SYMS" + id.Substring(2), id, "A store runs this call, the same way in every culture.")),
    ];

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (var diagnostic in context.ReportedDiagnostics.Where(diagnostic => RunsInStore(diagnostic.Location, context)))
        {
            context.ReportSuppression(Suppression.Create(SupportedSuppressions.First(each => each.SuppressedDiagnosticId == diagnostic.Id), diagnostic));
        }
    }

    // A call on a captured value runs in process, in the current culture, so there the advice stands.
    private static bool RunsInStore(Location location, SuppressionAnalysisContext context)
    {
        var node = location.SourceTree?.GetRoot(context.CancellationToken).FindNode(location.SourceSpan, getInnermostNodeForTie: true)
            .FirstAncestorOrSelf<ExpressionSyntax>(each => each is InvocationExpressionSyntax or BinaryExpressionSyntax);
        if (node?.FirstAncestorOrSelf<LambdaExpressionSyntax>() is null)
        {
            return false;
        }

        var model = context.GetSemanticModel(node.SyntaxTree);
        var call = model.GetOperation(node, context.CancellationToken);
        for (var outer = call; outer is not null; outer = outer.Parent)
        {
            if (outer is IAnonymousFunctionOperation function && StoreLambda.Of(function, function.Symbol.ContainingSymbol) is { } lambda)
            {
                var checker = new LambdaChecker(lambda);
                return !checker.Rows.IsClosed(call!) && checker.Value(call!) is null;
            }
        }

        return false;
    }
}
