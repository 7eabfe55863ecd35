using System.Text.RegularExpressions;

namespace Symmetry.Generator.Symbols;

/// <summary>What a remote service may declare. The analyzer reports these problems, and the generator makes no proxy while there is one.</summary>
internal static class RemoteRules
{
    public static bool IsRemote(INamedTypeSymbol type) => type.TypeKind == TypeKind.Interface && type.Has(Namespaces.Symmetry, "RemoteService");

    public static bool IsRepository(INamedTypeSymbol type) => type.IsOurs() && type.Name is "IReadOnlyRepository" or "IWriteOnlyRepository";

    public static bool IsToken(IParameterSymbol parameter) => parameter.Type.Is("System.Threading", "CancellationToken");

    /// <summary>The methods that cross the wire. One with a body runs where it is called.</summary>
    public static IEnumerable<IMethodSymbol> Methods(INamedTypeSymbol service) => Members(service).OfType<IMethodSymbol>();

    /// <summary>What the method's task yields; null if nothing.</summary>
    public static ITypeSymbol? Result(IMethodSymbol method) => (method.ReturnType as INamedTypeSymbol)?.TypeArguments.FirstOrDefault();

    /// <summary>Each problem as whole sentences, with the member that has it.</summary>
    public static IEnumerable<(ISymbol Member, string Message)> Problems(INamedTypeSymbol service)
    {
        if (!EntityFinder.IsInReach(service))
        {
            yield return (service, $"{service.Name} cannot cross the wire: generated code cannot name it. Make it public or internal, and not generic.");
            yield break;
        }

        var routes = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var member in Members(service))
        {
            var problem = member is not IMethodSymbol method ? "it is not a method. Make it one that returns a Task"
                : !routes.Add(Regex.Replace(method.Name, "(?<=.)Async$", "")) ? "another method has the same route. Give each a name of its own"
                : Problem(method);
            if (problem is not null)
            {
                yield return (member, $"{service.Name}.{member.Name} cannot cross the wire: {problem}.");
            }
        }
    }

    private static IEnumerable<ISymbol> Members(INamedTypeSymbol service) => service.AllInterfaces.Prepend(service)
        .Where(type => !IsRepository(type))
        .SelectMany(type => type.GetMembers())
        .Where(member => member is { IsAbstract: true } and not (INamedTypeSymbol or IMethodSymbol { AssociatedSymbol: not null }));

    private static string? Problem(IMethodSymbol method)
    {
        if (method.IsGenericMethod || method.IsStatic || method.DeclaredAccessibility != Accessibility.Public || method.IsForbidden())
        {
            return "it is generic, static, obsolete or not public. Make it an ordinary public method";
        }

        if (method.RefKind != RefKind.None ||
            !(method.ReturnType.Is("System.Threading.Tasks", "Task") || method.ReturnType.Is("System.Threading.Tasks", "ValueTask")))
        {
            return $"it returns {method.ReturnType.ShortName()}. Return a Task or a ValueTask";
        }

        if (method.Parameters.FirstOrDefault(parameter => parameter.RefKind != RefKind.None) is { } byReference)
        {
            return $"'{byReference.Name}' is passed by reference. Pass it by value, and return what changes";
        }

        return method.Parameters.Count(IsToken) > 1
            ? "it takes several cancellation tokens. Take one"
            : method.Parameters.Where(parameter => !IsToken(parameter)).Select(parameter => WireTypes.Problem(parameter.Type, $"'{parameter.Name}'"))
                .Append(Result(method) is { } result ? WireTypes.Problem(result, "its result") : null)
                .FirstOrDefault(problem => problem is not null);
    }
}
