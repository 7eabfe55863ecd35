using System.Reflection;
using Symmetry.Generated;

namespace Symmetry.Remote;

/// <summary>One method of a remote service.</summary>
internal sealed class RemoteMethod(string service, MethodInfo member, RemoteInvoker invoke)
{
    /// <summary>The first part of its route. The names of the service and the method follow.</summary>
    public const string Prefix = "$call";

    private const string Suffix = "Async";

    public string Service => service;

    public MethodInfo Member => member;

    public RemoteInvoker Invoke => invoke;

    public string Name { get; } = member.Name.Length > Suffix.Length && member.Name.EndsWith(Suffix, StringComparison.Ordinal)
        ? member.Name[..^Suffix.Length]
        : member.Name;

    /// <summary>Those that cross the wire, which is all but the cancellation token.</summary>
    public IReadOnlyList<ParameterInfo> Parameters { get; } =
        [.. member.GetParameters().Where(parameter => parameter.ParameterType != typeof(CancellationToken))];

    /// <summary>What its task yields; null if nothing.</summary>
    public Type? ResultType { get; } = member.ReturnType.GenericTypeArguments.FirstOrDefault();

    public bool IsSafeToRepeat { get; } = member.IsDefined(typeof(SafeToRepeatAttribute));

    public override string ToString() => $"{service}.{Name}";
}
