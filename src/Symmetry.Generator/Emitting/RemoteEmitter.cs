using Symmetry.Generator.Describing;

namespace Symmetry.Generator.Emitting;

/// <summary>Writes both ends of each remote service: the client's proxy, and the server's way to call an implementation.</summary>
internal static class RemoteEmitter
{
    private const string Caller = WiringEmitter.Support + ".RemoteCaller";
    private const string Trimming = "global::System.Diagnostics.CodeAnalysis";

    public static void Emit(CodeWriter code, IReadOnlyList<RemoteService> services)
    {
        // Interfaces of one name may stand in several namespaces.
        var proxies = services.Select((service, index) => (Service: service, Name: $"{service.Name}Proxy{index}")).ToList();
        code.Block($"public override void DescribeRemoteServices({WiringEmitter.Support}.RemoteContracts contracts)",
            () => proxies.ForEach(proxy => Contract(code, proxy.Service, proxy.Name)));
        foreach (var (service, name) in proxies.Where(proxy => proxy.Service.Problem is null))
        {
            code.Block($"private sealed class {name} : {service.Type}", () =>
            {
                code.Lines([$"private readonly {Caller} _caller;", "", $"public {name}({Caller} caller) => _caller = caller;"]);
                code.Lines(service.Methods.SelectMany(
                    method => new[] { "", $"{Signature(method)} =>", $"    {(method.Repository is null ? Call(method) : Forward(method))};" }));
            });
        }
    }

    private static void Contract(CodeWriter code, RemoteService service, string proxy)
    {
        if (service.Problem is not null)
        {
            code.Line($"contracts.Refused(typeof({service.Type}), {CodeWriter.Literal(service.Problem)});");
            return;
        }

        code.Line($"contracts.Service<{service.Type}>(static caller => new {proxy}(caller));");
        foreach (var method in service.Methods.Where(method => method.Repository is null))
        {
            var next = 0;
            var arguments = method.Parameters.Select(parameter => parameter.IsToken ? "token" : $"({parameter.Type})arguments[{next++}]");
            var call = $"await (({method.Owner})service).{RemoteDescriber.Identifier(method.Name)}({string.Join(", ", arguments)})";
            code.Line($"contracts.Method<{service.Type}, {method.Owner}>({CodeWriter.Literal(method.Name)}, static async (service, arguments, token) =>");
            code.Line(method.Result is null ? $"    {{ {call}; return null; }});" : $"    {call});");
        }
    }

    private static string Signature(ProxyMethod method)
    {
        var generics = Generics(method.TypeParameters.Select(parameter => parameter.KeptMembers is { } kept
            ? $"[{Trimming}.DynamicallyAccessedMembers(({Trimming}.DynamicallyAccessedMemberTypes)({kept}))] {parameter.Name}"
            : parameter.Name));
        var parameters = method.Parameters.Select(parameter => $"{parameter.Type} {parameter.Name}");
        return $"{method.ReturnType} {method.Owner}.{RemoteDescriber.Identifier(method.Name)}{generics}({string.Join(", ", parameters)})";
    }

    private static string Call(ProxyMethod method)
    {
        var arguments = string.Join(", ", method.Parameters.Where(parameter => !parameter.IsToken).Select(parameter => parameter.Name));
        var token = method.Parameters.FirstOrDefault(parameter => parameter.IsToken)?.Name ?? "default";
        var result = method.Result is null ? "" : $"<{method.Result}>";
        var call = $"this._caller.CallAsync{result}({CodeWriter.Literal(method.Name)}, new object[] {{ {arguments} }}, {token})";
        return method.IsValueTask ? $"new({call})" : call;
    }

    private static string Forward(ProxyMethod method) =>
        $"(({method.Owner})this._caller.ServiceOf<{method.Repository}>()).{method.Name}{Generics(method.TypeParameters.Select(parameter => parameter.Name))}" +
        $"({string.Join(", ", method.Parameters.Select(parameter => parameter.Name))})";

    private static string Generics(IEnumerable<string> parameters) => string.Join(", ", parameters) is { Length: > 0 } list ? $"<{list}>" : "";
}
