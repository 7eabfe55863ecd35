using Microsoft.CodeAnalysis.CSharp.Syntax;
using Symmetry.Generator.Describing;
using Symmetry.Generator.Symbols;

namespace Symmetry.Generator.Reading;

/// <summary>
/// Finds the members where <c>[MaxLength]</c>, <c>[MinLength]</c> or <c>[Length]</c> raises a trim warning for nothing. These
/// use reflection only to count a value that is neither text nor an <c>ICollection</c>.
/// </summary>
internal static class LengthRuleReader
{
    public static bool MayBeRule(SyntaxNode node, CancellationToken cancellationToken) =>
        node is AttributeSyntax { Parent.Parent: PropertyDeclarationSyntax or ParameterSyntax } attribute &&
        attribute.Name.GetLastToken().ValueText is "MaxLength" or "MinLength" or "Length" or "MaxLengthAttribute" or "MinLengthAttribute" or "LengthAttribute";

    /// <summary>The documentation ids of the members that the warning is raised on.</summary>
    public static EquatableList<string> Read(GeneratorSyntaxContext context, CancellationToken cancellationToken)
    {
        var declared = context.SemanticModel.GetDeclaredSymbol(context.Node.Parent!.Parent!, cancellationToken);
        ISymbol?[] members = declared switch
        {
            IPropertySymbol property when IsHarmless(property, property.Type) => [property],
            IParameterSymbol { ContainingSymbol: IMethodSymbol method } parameter when method.Parameters.All(each => IsHarmless(each, each.Type)) =>
            [
                // A suppression covers a whole member, so a method with a body of the user's gets none.
                method.IsAbstract || parameter.DeclaringSyntaxReferences[0].GetSyntax(cancellationToken).Parent?.Parent is TypeDeclarationSyntax ? method : null,
                method.ContainingType.GetMembers(parameter.Name).OfType<IPropertySymbol>().FirstOrDefault(property => IsHarmless(property, property.Type)),
            ],
            _ => [],
        };
        return new(members.Where(member => member?.GetAttributes().Any(IsRule) == true || member is IMethodSymbol).Select(member => member!.GetDocumentationCommentId()).OfType<string>());
    }

    private static bool IsRule(AttributeData attribute) =>
        attribute.AttributeClass is { Name: "MaxLengthAttribute" or "MinLengthAttribute" or "LengthAttribute" } type && type.Is(Namespaces.Annotations, type.Name);

    private static bool IsHarmless(ISymbol member, ITypeSymbol type) =>
        !member.GetAttributes().Any(IsRule) || type.SpecialType == SpecialType.System_String || type.AllInterfaces.Any(each => each.Is("System.Collections", "ICollection"));
}
