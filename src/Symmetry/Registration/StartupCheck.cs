using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Symmetry.Registration;

/// <summary>Under a host, finds mistakes in wiring and schema at start-up instead of at first use.</summary>
internal sealed class StartupCheck(Catalog catalog, IServiceCollection services) : IHostedService
{
    public async Task StartAsync(CancellationToken cancellationToken)
    {
        foreach (var store in catalog.Stores.Where(store => store.CreateStore is not null))
        {
            foreach (var entity in store.Entities.Values.Where(entity => !entity.IsUnrestricted))
            {
                RefuseSingleton(entity);
            }

            var database = catalog.DatabaseOf(store);
            try
            {
                await database.ReadyAsync(cancellationToken);
            }
            catch (StoreUnavailableException exception)
            {
                // A database that is down is no mistake. The first call tries again.
                database.LogFailure(exception);
            }
        }
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private void RefuseSingleton(EntityRegistration entity)
    {
        var singleton = services.FirstOrDefault(service => service.Lifetime == ServiceLifetime.Singleton &&
            new[] { service.ServiceType, service.IsKeyedService ? service.KeyedImplementationType : service.ImplementationType }
                .Any(type => type is not null && (type.IsAssignableTo(entity.ServiceType) || type.IsAssignableTo(entity.DataStoreType))));
        if (singleton is not null)
        {
            throw new InvalidOperationException(
                $"{entity.Model.Name} has access rules, but its service or data store is registered as a singleton, which would serve every user as one. " +
                $"Register it as scoped, with Add<{entity.Model.ClrType.Name}, TService>().");
        }
    }
}
