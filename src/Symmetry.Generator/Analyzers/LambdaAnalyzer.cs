using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Symmetry.Generator.Symbols;

namespace Symmetry.Generator.Analyzers;

/// <summary>Checks the lambdas that are handed to a query.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class LambdaAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.UnsupportedLambda, Rules.NotSearchable];

    public override void Initialize(AnalysisContext context)
    {
        // The code of a Razor component counts as generated.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.EnableConcurrentExecution();
        context.RegisterOperationAction(Analyze, OperationKind.AnonymousFunction);
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        if (StoreLambda.Of((IAnonymousFunctionOperation)context.Operation, context.ContainingSymbol) is not { Body: { } body } lambda)
        {
            return;
        }

        var named = LambdaRows.WithoutCast(body) as IPropertyReferenceOperation;
        var owner = named?.Instance is { } instance ? (LambdaRows.WithoutCast(instance) as IParameterReferenceOperation)?.Type : null;
        var fault = new LambdaChecker(lambda).Check() ??
            (lambda.Use == LambdaUse.Search && owner is null
                ? new Fault(body, $"A search of '{body.Syntax}'", "Name one stored property of the entity, as x => x.Name does")
                : null);
        if (fault is not null)
        {
            context.ReportDiagnostic(Diagnostic.Create(Rules.UnsupportedLambda, fault.Part.Syntax.GetLocation(), fault.What, fault.Remedy));
        }
        else if (lambda.Use == LambdaUse.Search && owner is { TypeKind: TypeKind.Class, IsAbstract: false })
        {
            CheckSearch(context, named!, owner);
        }
    }

    private static void CheckSearch(OperationAnalysisContext context, IPropertyReferenceOperation named, ITypeSymbol owner)
    {
        var property = owner.Readable().FirstOrDefault(own => own.Name == named.Property.Name) ?? named.Property;
        var (lack, remedy) = property.Type.Scalar() is not (null or ScalarKind.Text) ? ("text", "Filter on it with Where")
            : property.AttributesIn(owner).Any(attribute => attribute.AttributeClass.Is(Namespaces.Symmetry, "SearchableAttribute")) ? default
            : ("[Searchable]", "Mark it so, or filter on it with Where");
        if (lack is not null)
        {
            context.ReportDiagnostic(Diagnostic.Create(Rules.NotSearchable, named.Syntax.GetLocation(), $"{owner.Name}.{property.Name}", lack, remedy));
        }
    }
}
