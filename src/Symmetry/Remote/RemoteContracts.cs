using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Symmetry.Remote;

namespace Symmetry.Generated;

/// <summary>Calls one method of an implementation, with every argument but the token in order.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate Task<object?> RemoteInvoker(object service, object?[] arguments, CancellationToken cancellationToken);

/// <summary>Takes what generated code says of an assembly's remote services.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RemoteContracts
{
    private readonly Dictionary<Type, Func<RemoteContract>> _contracts = [];
    private readonly List<(Type Service, MethodInfo Member, RemoteInvoker Invoke)> _methods = [];

    private RemoteContracts()
    {
    }

    public void Service<TService>(Func<RemoteCaller, TService> createProxy)
        where TService : class => _contracts[typeof(TService)] = () => new RemoteContract(
            typeof(TService), createProxy, _methods.Where(method => method.Service == typeof(TService)).Select(method => (method.Member, method.Invoke)));

    public void Method<TService, [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicMethods)] TDeclaring>(string name, RemoteInvoker invoke) =>
        _methods.Add((typeof(TService), typeof(TDeclaring).GetMethods().Single(method => method.IsAbstract && method.Name == name), invoke));

    /// <summary>An interface that has no proxy, because part of it cannot cross the wire.</summary>
    public void Refused(Type service, string problem) => _contracts[service] = () => throw new InvalidOperationException(problem);

    /// <summary>The remote services of the assembly that declares this type.</summary>
    internal static IReadOnlyDictionary<Type, Func<RemoteContract>> Beside(Type type)
    {
        var contracts = new RemoteContracts();
        WiringAttribute.Of(type).DescribeRemoteServices(contracts);
        return contracts._contracts;
    }
}
