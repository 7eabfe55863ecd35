using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Symmetry.Generated;
using Symmetry.Remote;

namespace Symmetry.AspNetCore;

/// <summary>Serves each remote service that the container has an implementation of. A proxy for another server is not served.</summary>
internal sealed class RemoteEndpoints(IServiceCollection services)
{
    public static void Register(IServiceCollection services) => services.TryAddSingleton(new RemoteEndpoints(services));

    /// <exception cref="InvalidOperationException">Two services have one name, or one cannot cross the wire.</exception>
    public static void Map(RouteGroupBuilder group)
    {
        var root = ((IEndpointRouteBuilder)group).ServiceProvider;
        var exposure = root.GetRequiredService<Exposure>();
        foreach (var (contract, implementation) in root.GetRequiredService<RemoteEndpoints>().Served())
        {
            foreach (var method in contract.Methods.Values)
            {
                var handler = new RemoteHandler(contract.Type, implementation, method, exposure);
                var endpoint = SymmetryEndpoints
                    .Map(group, HttpMethods.Post, $"{RemoteMethod.Prefix}/{method.Service}/{method.Name}", handler.RunAsync)
                    .Describe((operation, schemas) => new RemoteDescription(schemas).Describe(operation, method));
                if (handler.AllowsAnonymous)
                {
                    endpoint.AllowAnonymous();
                }
            }
        }
    }

    // The class behind a factory is not known until it has made one.
    private List<(RemoteContract Contract, Type? Implementation)> Served()
    {
        var served = services.Where(service => !service.IsKeyedService && RemoteContract.IsMarked(service.ServiceType))
            .GroupBy(service => service.ServiceType, (_, all) => all.Last())
            .Where(service => !RemoteProxies.IsProxy(service))
            .Select(service => (Contract: RemoteContract.Of(service.ServiceType),
                service.ImplementationType ?? service.ImplementationInstance?.GetType() ?? ServiceAlias.TargetOf(service)))
            .ToList();
        return served.GroupBy(each => each.Contract.Name, each => each.Contract.Type.FullName, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(same => same.Count() > 1) is { } clash
            ? throw new InvalidOperationException(
                $"{string.Join(" and ", clash)} are both served as '{clash.Key}'. Give one another name, as in [RemoteService(\"Other\")].")
            : served;
    }
}
