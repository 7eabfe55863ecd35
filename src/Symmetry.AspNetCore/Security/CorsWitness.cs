using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Symmetry.AspNetCore;

/// <summary>Notes what the CORS middleware decided. It keeps that to itself until the reply starts, and its policy may be known to nothing else.</summary>
internal sealed class CorsWitness(CorsService inner) : ICorsService
{
    private static readonly object Named = new();

    /// <summary>An app's own <see cref="ICorsService"/> is left in place.</summary>
    public static void Register(IServiceCollection services)
    {
        if (services.All(service => service.ServiceType != typeof(ICorsService) || service.ImplementationType == typeof(CorsService)))
        {
            services.AddSingleton<ICorsService>(root =>
                new CorsWitness(new CorsService(root.GetRequiredService<IOptions<CorsOptions>>(), root.GetRequiredService<ILoggerFactory>())));
        }
    }

    public static bool HasNamedOrigin(HttpContext http) => http.Items.TryGetValue(Named, out var named) && named is true;

    public CorsResult EvaluatePolicy(HttpContext context, CorsPolicy policy)
    {
        var result = inner.EvaluatePolicy(context, policy);
        context.Items[Named] = result.IsOriginAllowed && !policy.AllowAnyOrigin;
        return result;
    }

    public void ApplyResult(CorsResult result, HttpResponse response) => inner.ApplyResult(result, response);
}
