using Microsoft.CodeAnalysis.CSharp;
using Symmetry.Generator.Reading;
using Symmetry.Generator.Symbols;

namespace Symmetry.Generator.Describing;

/// <summary>Turns an assembly's symbols into its <see cref="Wiring"/>, leaving out whatever generated code could not name.</summary>
internal static class WiringDescriber
{
    /// <returns>Null where there is nothing to generate.</returns>
    public static Wiring? Describe(Compilation compilation, IEnumerable<Mention> mentions, CancellationToken cancellationToken)
    {
        if (compilation is not CSharpCompilation { LanguageVersion: >= LanguageVersion.CSharp11 } ||
            compilation.GetTypeByMetadataName("Symmetry.Generated.WiringAttribute") is null)
        {
            return null;
        }

        var declared = compilation.Assembly.GlobalNamespace.AllTypes()
            .Where(compilation.CanName).OrderBy(SymbolNames.FullName, StringComparer.Ordinal).ToList();
        var entities = EntityFinder.Marked(declared).FindAll(compilation.CanName);
        var remote = declared.FindAll(type => RemoteRules.IsRemote(type) && EntityFinder.IsInReach(type));
        cancellationToken.ThrowIfCancellationRequested();

        var types = new TypeDescriber(compilation, cancellationToken);
        var wiring = new Wiring(
            Names(entities),
            new(Groups(compilation, declared, entities)),
            new(declared.Where(EntityFinder.IsConcrete).Select(type => Service(compilation, type)).OfType<ServiceClass>()),
            new(types.Describe(
                entities.Concat(mentions.Distinct().SelectMany(mention => Resolve(compilation, mention))),
                remote.Where(service => !RemoteRules.Problems(service).Any()).SelectMany(RemoteRules.Methods),
                declared.Where(type => type.TypeKind == TypeKind.Class && type.AllInterfaces.Any(RemoteRules.IsRemote)))),
            new(remote.Select(service => RemoteDescriber.Describe(compilation, service))));

        // A project may call AddAssemblyOf on itself before it has anything to add.
        var listed = wiring.Groups.Count + wiring.Services.Count + wiring.Types.Count + wiring.RemoteServices.Count;
        return listed > 0 || mentions.Any(mention => mention.NamesAssembly) ? wiring : null;
    }

    private static IEnumerable<INamedTypeSymbol> Resolve(Compilation compilation, Mention mention) => DocumentationCommentId
        .GetSymbolsForReferenceId(mention.TypeId, compilation)
        .OfType<INamedTypeSymbol>()
        .SelectMany(type => mention.NamesAssembly ? EntityFinder.AddedBy(type) : [type]);

    private static IEnumerable<EntityGroup> Groups(Compilation compilation, List<INamedTypeSymbol> declared, List<INamedTypeSymbol> marked) =>
        from container in declared.Select(type => type.ContainingSymbol).Distinct(SymbolEqualityComparer.Default).Cast<INamespaceOrTypeSymbol>()
        let keyed = EntityFinder.Keyed(container).FindAll(compilation.CanName)
        let added = EntityFinder.WithRelated(keyed).FindAll(type => compilation.CanName(type) && !marked.Exists(type.Same))
        where added.Count > 0
        select new EntityGroup(Names(keyed), Names(added));

    private static ServiceClass? Service(Compilation compilation, INamedTypeSymbol type)
    {
        var entity = EntityFinder.ServedEntity(type);
        var mark = type.Attribute(Namespaces.Symmetry, "AppService");
        if (entity is null ? mark is null && !type.AllInterfaces.Any(RemoteRules.IsRemote) : !compilation.CanName(entity))
        {
            return null;
        }

        var lifetime = mark?.ConstructorArguments.FirstOrDefault().Value switch { 0 => "Singleton", 2 => "Transient", _ => "Scoped" };
        return new ServiceClass(type.FullName(), entity?.FullName(), lifetime,
            Names(type.AllInterfaces.Where(each => !each.IsFramework() && !each.IsOurs() && compilation.CanName(each))));
    }

    private static EquatableList<string> Names(IEnumerable<INamedTypeSymbol> types) =>
        new(types.Select(SymbolNames.FullName).OrderBy(name => name, StringComparer.Ordinal));
}
