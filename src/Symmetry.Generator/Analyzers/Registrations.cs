using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.Operations;
using Symmetry.Generator.Symbols;

namespace Symmetry.Generator.Analyzers;

/// <summary>What one compilation registers, gathered from many threads.</summary>
internal sealed class Registrations
{
    private readonly ConcurrentDictionary<(string Call, string Subject), bool> _settings = [];

    /// <summary>Each entity, with a call that adds it.</summary>
    public ConcurrentQueue<(INamedTypeSymbol Entity, Location Call)> Entities { get; } = [];

    /// <summary>Whether a builder is handed to code that cannot be seen from here, which may register anything.</summary>
    public bool IsOpen { get; private set; }

    public bool HasKey(ITypeSymbol entity) => _settings.ContainsKey(("HasKey", entity.FullName()));

    public bool IsConverted(ITypeSymbol type) => _settings.ContainsKey(("AddConversion", type.WithoutNullable().FullName()));

    public bool IsIgnored(ITypeSymbol entity, IPropertySymbol property) => _settings.ContainsKey(("Ignore", $"{entity.FullName()}.{property.Name}"));

    public void Read(IOperation operation, IAssemblySymbol own)
    {
        switch (operation)
        {
            case IObjectCreationOperation { Type: INamedTypeSymbol { Name: "InMemoryDataStore" or "HttpClientDataStore" } store } when store.IsOurs():
                Add(store.TypeArguments.Take(1), operation);
                break;
            case IInvocationOperation call when call.TargetMethod.IsOurs():
                Read(call);
                break;
            default:
                var method = (operation as IInvocationOperation)?.TargetMethod ?? (operation as IMethodReferenceOperation)?.Method;
                if (method is not null && !method.ContainingAssembly.Same(own) &&
                    !method.ContainingAssembly.Name.StartsWith("Symmetry.", StringComparison.Ordinal) &&
                    method.Parameters.Prepend(method.ContainingType.ExtensionParameter).Any(parameter => IsBuilder(parameter?.Type)))
                {
                    IsOpen = true;
                }

                break;
        }
    }

    private static bool IsBuilder(ITypeSymbol? type) => type is { Name: "SymmetryBuilder" or "EntityBuilder" } && type.IsOurs();

    private void Read(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        var subject = method.TypeArguments.FirstOrDefault() ?? method.ContainingType.TypeArguments.FirstOrDefault();
        switch (method.Name)
        {
            case "Add" when IsBuilder(method.ContainingType):
            case "MapFrom" or "AddWebApiRepository":
                Add([subject], call);
                break;
            case "AddAssemblyOf" when subject is INamedTypeSymbol { TypeKind: not TypeKind.Error } named:
                Add(EntityFinder.AddedBy(named), call);
                break;
            case "HasKey" or "AddConversion" when subject is not (null or ITypeParameterSymbol):
                _settings[(method.Name, subject.FullName())] = true;
                break;
            case "Ignore" when subject is not (null or ITypeParameterSymbol) &&
                call.Arguments.SelectMany(argument => argument.Descendants()).OfType<IPropertyReferenceOperation>().FirstOrDefault() is { } named:
                _settings[(method.Name, $"{subject.FullName()}.{named.Property.Name}")] = true;
                break;
            case "HasKey" or "AddConversion" or "Ignore":
                IsOpen = true;
                break;
        }
    }

    private void Add(IEnumerable<ITypeSymbol?> entities, IOperation call)
    {
        foreach (var entity in entities.OfType<INamedTypeSymbol>().Where(type => type.TypeKind == TypeKind.Class))
        {
            Entities.Enqueue((entity, call.Syntax.GetLocation()));
        }
    }
}
