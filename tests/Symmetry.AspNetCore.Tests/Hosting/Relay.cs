namespace Symmetry.AspNetCore.Tests;

/// <summary>A client's handler that a test writes as a function of the request and the rest of the chain.</summary>
public sealed class Relay(Func<HttpRequestMessage, Func<Task<HttpResponseMessage>>, Task<HttpResponseMessage>> handle) : DelegatingHandler
{
    /// <summary>Notes each exchange as <c>GET /api/path 200</c>.</summary>
    public static Relay Logging(List<string> log) => new(async (request, next) =>
    {
        var response = await next();
        log.Add($"{request.Method} {request.RequestUri.AbsolutePath} {(int)response.StatusCode}");
        return response;
    });

    protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken) =>
        handle(request, () => base.SendAsync(request, cancellationToken));
}
