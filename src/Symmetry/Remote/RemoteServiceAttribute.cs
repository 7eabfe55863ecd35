namespace Symmetry;

/// <summary>
/// Makes an interface callable across HTTP. A client gets a proxy, and <c>MapSymmetry()</c> serves the server's implementation,
/// to signed-in users unless <c>[Authorize]</c> or <c>[AllowAnonymous]</c> says otherwise.
/// </summary>
/// <param name="name">Its name in routes. The default is the interface's, without the leading I.</param>
[AttributeUsage(AttributeTargets.Interface)]
public sealed class RemoteServiceAttribute(string? name = null) : Attribute
{
    public string? Name { get; } = name;
}

/// <summary>Running this remote method twice does no harm, so a client may send it again after a failure. No other call is ever repeated.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class SafeToRepeatAttribute : Attribute;
