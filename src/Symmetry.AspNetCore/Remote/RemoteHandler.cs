using System.Collections.Concurrent;
using System.Text.Json;
using Symmetry.Remote;

namespace Symmetry.AspNetCore;

/// <summary>Answers the calls of one remote method.</summary>
/// <param name="expected">The class that implements the service, where registration tells.</param>
internal sealed class RemoteHandler(Type contract, Type? expected, RemoteMethod method, Exposure exposure)
{
    private readonly RemoteAccess _expected = new(expected, method);
    private readonly ConcurrentDictionary<Type, RemoteAccess> _others = [];
    private readonly HashSet<Type> _entities = [.. exposure.Entities.Select(entity => entity.Model.ClrType)];

    public bool AllowsAnonymous => _expected.AllowsAnonymous;

    public async Task<Reply> RunAsync(HttpContext http)
    {
        OriginGuard.Check(http);
        var service = await AdmitAsync(http);
        object?[] arguments;
        using (var body = await RequestBody.ReadJsonAsync(http, exposure.Limits))
        {
            arguments = RemoteArguments.Read(method, body.Utf8.Span);
        }

        new ArgumentValidator(http.RequestServices, _entities.Contains).Validate(method, arguments);
        try
        {
            var result = await method.Invoke(service, arguments, http.RequestAborted);
            return new Reply(StatusCodes.Status200OK,
                writer => JsonSerializer.Serialize(writer, result, RemoteJson.Options.GetTypeInfo(method.ResultType ?? typeof(object))));
        }
        catch (ConflictException conflict) when (conflict.Current is not null)
        {
            // The method may have acted as the system, on a row that is not its caller's to see.
            throw new ConflictException(conflict.Message, conflict.Kind) { Fields = conflict.Fields };
        }
    }

    // The attributes of the class that really answers are the ones that count.
    private async Task<object> AdmitAsync(HttpContext http)
    {
        if (expected is not null)
        {
            await _expected.CheckAsync(http);
        }

        var service = http.RequestServices.GetRequiredService(contract);
        if (service.GetType() != expected)
        {
            await _others.GetOrAdd(service.GetType(), type => new RemoteAccess(type, method)).CheckAsync(http);
        }

        return service;
    }
}
