using System.Security.Claims;
using Microsoft.Extensions.DependencyInjection;

namespace Symmetry.Conformance;

/// <summary>What one case runs on: empty tables, an anonymous caller, and scopes that end with it.</summary>
internal sealed class Stage(StoreUnderTest store, SuiteSetup setup, IReadOnlyList<Difference> differences) : IAsyncDisposable
{
    private readonly List<AsyncServiceScope> _scopes = [];

    /// <summary>The caller's scope, which is across HTTP from the store if there is a client.</summary>
    public IServiceProvider Client { get; private set; } = null!;

    /// <summary>A scope beside the store, which no access rule binds.</summary>
    public IServiceProvider Server { get; private set; } = null!;

    public bool IsRemote => store.Client is not null;

    public Probe Probe => setup.Probe;

    public IReadOnlyList<Difference> Differences => differences;

    public static async Task<Stage> OpenAsync(StoreUnderTest store, SuiteSetup setup, IReadOnlyList<Difference> differences)
    {
        var stage = new Stage(store, setup, differences);
        stage.SignIn(Users.Anonymous);
        stage.Server = stage.Keep(store.Server.CreateSystemScope());
        await stage.ClearAsync();
        return stage;
    }

    public async Task ClearAsync()
    {
        Probe.Reset();
        foreach (var entity in SuiteEntity.All.Where(entity => entity.HasTable))
        {
            await entity.ClearAsync(Server);
        }

        Probe.Reset();
    }

    /// <summary>Gives the caller a new scope, as this user.</summary>
    public void SignIn(ClaimsPrincipal user)
    {
        setup.User = user;
        Client = Keep(store.Client?.CreateAsyncScope() ?? store.Server.CreateScopeFor(user));
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var scope in _scopes)
        {
            await scope.DisposeAsync();
        }
    }

    private IServiceProvider Keep(AsyncServiceScope scope)
    {
        _scopes.Add(scope);
        return scope.ServiceProvider;
    }
}
