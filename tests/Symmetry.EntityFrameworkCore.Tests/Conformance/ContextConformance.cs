using Symmetry.Conformance;
using Symmetry.Testing;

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

/// <summary>On a database whose collation follows a language, and with a retrying strategy, which would refuse a plain transaction.</summary>
public class PostgreSqlConformance : ContextConformance
{
    protected override async Task<StoreUnderTest> StartAsync(SuiteSetup setup)
    {
        var database = await (await PostgreSqlServer.SharedAsync()).CreateDatabaseAsync(linguistic: true);
        return Start(setup, options => options.UseNpgsql(database.ConnectionString, npgsql => npgsql.EnableRetryOnFailure()), Configure) with
        {
            Stopped = () => database.DisposeAsync().AsTask(),
        };
    }

    protected virtual void Configure(EntityFrameworkOptions options)
    {
    }
}

/// <summary>The rules for SQL Server, Oracle and the like, on the one server that is at hand. Only what Npgsql cannot do without is added.</summary>
public sealed class UnknownProviderConformance : PostgreSqlConformance
{
    protected override void Configure(EntityFrameworkOptions options) => options.Provider = new Unknown();

    private sealed class Unknown : RelationalProvider
    {
        private readonly PostgreSqlProvider _real = new();

        public override bool KeepsTicks => false;

        public override DateTimeKind? ClockKind(string? storeType) => _real.ClockKind(storeType);

        public override Task ReserveKeyAsync(DbContext context, Table table, long key, CancellationToken cancellationToken) => _real.ReserveKeyAsync(context, table, key, cancellationToken);
    }
}
