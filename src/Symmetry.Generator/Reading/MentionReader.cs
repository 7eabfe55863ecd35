using Microsoft.CodeAnalysis.CSharp.Syntax;
using Symmetry.Generator.Describing;
using Symmetry.Generator.Symbols;

namespace Symmetry.Generator.Reading;

/// <summary>A type that the source uses as an entity, or names in <c>AddAssemblyOf</c>.</summary>
internal sealed record Mention(string TypeId, bool NamesAssembly);

/// <summary>Finds the entities that a project uses, wherever they are declared.</summary>
internal static class MentionReader
{
    public static bool MayMention(SyntaxNode node, CancellationToken cancellationToken) => node is GenericNameSyntax
    {
        Identifier.ValueText: "Add" or "AddAssemblyOf" or "AddWebApiRepository" or "MapFrom" or "Service" or "Specification" or "InMemoryDataStore" or
            "HttpClientDataStore",
    };

    public static EquatableList<Mention> Read(GeneratorSyntaxContext context, CancellationToken cancellationToken)
    {
        var symbol = context.SemanticModel.GetSymbolInfo(context.Node, cancellationToken).Symbol;
        var type = symbol switch
        {
            IMethodSymbol method when method.ContainingType.IsOurs() => method.TypeArguments.FirstOrDefault(),
            INamedTypeSymbol named when named.IsOurs() => named.TypeArguments.FirstOrDefault(),
            _ => null,
        };
        return new(type is INamedTypeSymbol { TypeKind: not TypeKind.Error }
            ? [new Mention(DocumentationCommentId.CreateReferenceId(type), symbol!.Name == "AddAssemblyOf")]
            : []);
    }
}
