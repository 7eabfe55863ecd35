using Microsoft.Extensions.DependencyInjection;

namespace Symmetry.Tests;

/// <summary>A container over the memory store, and one scope of it.</summary>
internal sealed class App : IDisposable
{
    private readonly IServiceScope _scope;

    public App(Action<SymmetryBuilder> configure)
    {
        Root = new ServiceCollection().AddSymmetry(s => configure(s.UseInMemory()))
            .BuildServiceProvider(new ServiceProviderOptions { ValidateScopes = true, ValidateOnBuild = true });
        _scope = Root.CreateScope();
    }

    public ServiceProvider Root { get; }

    public IServiceProvider Services => _scope.ServiceProvider;

    public T Get<T>() => Services.GetRequiredService<T>();

    public Service<T> Service<T>(string store = null)
        where T : class => store is null ? Get<Service<T>>() : Services.GetRequiredKeyedService<Service<T>>(store);

    public void Dispose()
    {
        _scope.Dispose();
        Root.Dispose();
    }
}
