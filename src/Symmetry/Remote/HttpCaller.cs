using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using Symmetry.Generated;
using Symmetry.Http;

namespace Symmetry.Remote;

/// <summary>Sends a proxy's calls over the transport of its store, with that store's handlers and exceptions.</summary>
internal sealed class HttpCaller(RemoteContract contract, HttpBackend backend, IServiceProvider services) : RemoteCaller
{
    public override async Task<object?> CallAsync(string method, object?[] arguments, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        try
        {
            return await SendAsync(contract.Methods[method], arguments, cancellationToken);
        }
        catch (SymmetryException exception)
        {
            backend.HandleException(exception);
            throw;
        }
    }

    public override Service<T> ServiceOf<T>() => services.GetService<Service<T>>()
        ?? throw new InvalidOperationException(
            $"{contract.Type.Name} is a repository of {typeof(T).Name}, which is not registered. Add it with Add<{typeof(T).Name}>().");

    private Task<object?> SendAsync(RemoteMethod method, object?[] arguments, CancellationToken cancellationToken)
    {
        var request = new WireRequest(HttpMethod.Post, $"{RemoteMethod.Prefix}/{Uri.EscapeDataString(method.Service)}/{Uri.EscapeDataString(method.Name)}")
        {
            Kind = method.IsSafeToRepeat ? RequestKind.Read : RequestKind.Once,
            Body = RemoteArguments.Write(method, arguments),
        };

        // The reply is read even where there is no result, so that a sign-in page cannot pass for success.
        var result = RemoteJson.Options.GetTypeInfo(method.ResultType ?? typeof(object));
        return backend.Transport.SendAsync(request, (ref reader) => JsonSerializer.Deserialize(ref reader, result), cancellationToken);
    }
}
