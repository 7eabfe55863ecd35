using Microsoft.CodeAnalysis.CSharp.Syntax;
using Symmetry.Generator.Describing;
using Symmetry.Generator.Symbols;

namespace Symmetry.Generator.Reading;

/// <summary>
/// Finds ordinary code that raises a trim warning for nothing. A length rule uses reflection only on a value that is neither text
/// nor an <c>ICollection</c>, and a projection needs no accessor but those that it names.
/// </summary>
internal static class TrimWarningReader
{
    public static bool MayWarn(SyntaxNode node, CancellationToken cancellationToken) => node switch
    {
        AttributeSyntax { Parent.Parent: PropertyDeclarationSyntax or ParameterSyntax } attribute =>
            attribute.Name.GetLastToken().ValueText is "MaxLength" or "MinLength" or "Length" or "MaxLengthAttribute" or "MinLengthAttribute" or
                "LengthAttribute",
        InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Select" or "GroupBy" or "MapFrom" } } call =>
            call.ArgumentList.DescendantNodes().Any(part => part is AnonymousObjectCreationExpressionSyntax or InitializerExpressionSyntax),
        _ => false,
    };

    /// <summary>
    /// The documentation id of the method around it, or else of the type, since Native AOT reads no suppression that names a
    /// property. There is none if that would also hide a warning which is deserved.
    /// </summary>
    public static EquatableList<string> Read(GeneratorSyntaxContext context, CancellationToken cancellationToken)
    {
        var model = context.SemanticModel;
        if (context.Node is AttributeSyntax
            ? !IsHarmlessRule(context.Node, model, cancellationToken)
            : !model.GetSymbolInfo(context.Node, cancellationToken).Symbol.IsOurs())
        {
            return new([]);
        }

        var scope = context.Node.FirstAncestorOrSelf<MemberDeclarationSyntax>(
            member => member is MethodDeclarationSyntax or TypeDeclarationSyntax) is { } declaration
            ? model.GetDeclaredSymbol(declaration, cancellationToken)
            : model.GetDeclaredSymbol(context.Node.SyntaxTree.GetRoot(cancellationToken), cancellationToken)?.ContainingType;
        var isClean = scope?.DeclaringSyntaxReferences.All(
            part => !HasDeservedWarning(part.GetSyntax(cancellationToken), model.Compilation, cancellationToken));
        return new(isClean == true && scope!.GetDocumentationCommentId() is { } id ? [id] : []);
    }

    private static bool HasDeservedWarning(SyntaxNode scope, Compilation compilation, CancellationToken cancellationToken)
    {
        var model = compilation.GetSemanticModel(scope.SyntaxTree);
        return scope.DescendantNodes(node => node is not NameSyntax { Parent: AttributeSyntax })
            .Where(node => node is AttributeSyntax or BaseObjectCreationExpressionSyntax or ConstructorInitializerSyntax or
                SimpleNameSyntax { Parent: not AttributeSyntax })
            .Any(node => NeedsReflection(model.GetSymbolInfo(node, cancellationToken)) &&
                !(node is AttributeSyntax && MayWarn(node, cancellationToken) && IsHarmlessRule(node, model, cancellationToken)));
    }

    private static bool NeedsReflection(SymbolInfo used) => used.CandidateReason == CandidateReason.LateBound ||
        new[] { used.Symbol, used.Symbol?.ContainingType, (used.Symbol as IPropertySymbol)?.GetMethod, (used.Symbol as IPropertySymbol)?.SetMethod }
            .Any(symbol => symbol?.Has("System.Diagnostics.CodeAnalysis", "RequiresUnreferencedCode") == true);

    private static bool IsHarmlessRule(SyntaxNode attribute, SemanticModel model, CancellationToken cancellationToken)
    {
        var member = model.GetDeclaredSymbol(attribute.Parent!.Parent!, cancellationToken);
        return model.GetTypeInfo(attribute, cancellationToken).Type is { } rule && rule.Is(Namespaces.Annotations, rule.Name) &&
            ((member as IPropertySymbol)?.Type ?? (member as IParameterSymbol)?.Type) is { } type &&
            (type.SpecialType == SpecialType.System_String || type.Implemented("System.Collections", "ICollection") is not null);
    }
}
