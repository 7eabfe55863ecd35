using System.Reflection;
using Symmetry.Generated;

namespace Symmetry.Remote;

/// <summary>A <c>[RemoteService]</c> interface, as client and server both see it.</summary>
internal sealed class RemoteContract
{
    public RemoteContract(Type type, Func<RemoteCaller, object> createProxy, IEnumerable<(MethodInfo Member, RemoteInvoker Invoke)> methods)
    {
        Type = type;
        CreateProxy = createProxy;
        Name = type.GetCustomAttribute<RemoteServiceAttribute>()?.Name ?? (type.Name is ['I', >= 'A' and <= 'Z', ..] ? type.Name[1..] : type.Name);
        if (Name.Length == 0 || !Name.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_'))
        {
            throw new InvalidOperationException($"{type.Name} cannot be named '{Name}' in a route. Use letters, digits, '-' and '_'.");
        }

        Methods = methods.ToDictionary(method => method.Member.Name, method => new RemoteMethod(Name, method.Member, method.Invoke));
    }

    public Type Type { get; }

    public string Name { get; }

    public Func<RemoteCaller, object> CreateProxy { get; }

    /// <summary>By their names in C#.</summary>
    public IReadOnlyDictionary<string, RemoteMethod> Methods { get; }

    public static bool IsMarked(Type type) => type.IsInterface && type.IsDefined(typeof(RemoteServiceAttribute), inherit: false);

    /// <exception cref="InvalidOperationException">The type is no remote service, or part of it cannot cross the wire.</exception>
    public static RemoteContract Of(Type type) => IsMarked(type) && RemoteContracts.Beside(type).TryGetValue(type, out var create)
        ? create()
        : throw new InvalidOperationException(
            $"{type.Name} is not a remote service. Make it a public or internal interface that is not generic, and mark it [RemoteService].");
}
