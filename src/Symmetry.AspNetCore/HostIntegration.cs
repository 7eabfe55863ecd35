using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Symmetry.AspNetCore;

/// <summary>What <c>AddSymmetry</c> adds on a server. It finds this class by name.</summary>
internal sealed class HostIntegration : IHostIntegration
{
    public void Register(IServiceCollection services)
    {
        services.AddHttpContextAccessor();
        services.TryAddScoped<IUserSource>(scope => new HostUserSource(scope));
        services.TryAddSingleton(root => new Exposure(root.GetRequiredService<Catalog>()));
        services.AddSingleton<MatcherPolicy>(new AppRoutesFirst());
        CorsWitness.Register(services);
        RemoteEndpoints.Register(services);
    }
}
