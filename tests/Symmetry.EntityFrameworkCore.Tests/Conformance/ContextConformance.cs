using Symmetry.Conformance;

namespace Symmetry.EntityFrameworkCore.Tests;

public abstract class ContextConformance : ConformanceSuite
{
    protected static StoreUnderTest Start(SuiteSetup setup, Action<DbContextOptionsBuilder> use, Action<EntityFrameworkOptions>? configure = null) => new(setup
        .AddServer(new ServiceCollection().AddDbContext<SuiteContext>(use), s => s.UseEntityFramework<SuiteContext>(configure).EnsureSchema())
        .BuildServiceProvider(validateScopes: true));
}

public sealed class InMemoryConformance : ContextConformance
{
    protected override Task<StoreUnderTest> StartAsync(SuiteSetup setup) => Task.FromResult(Start(setup, options => options.UseInMemoryDatabase(nameof(InMemoryConformance))));
}

public sealed class SqliteConformance : ContextConformance
{
    protected override Task<StoreUnderTest> StartAsync(SuiteSetup setup)
    {
        var file = new SqliteFile();
        return Task.FromResult(Start(setup, file.Use) with { Stopped = () => file.DisposeAsync().AsTask() });
    }
}
