using Symmetry.Testing;

namespace Symmetry.Dapper.Tests;

public sealed class OnSqlite : RawSqlTests
{
    protected override Task<Action<SymmetryBuilder>> CreateStoreAsync() => Task.FromResult<Action<SymmetryBuilder>>(s => s.UseSqlite("Data Source=:memory:"));
}

public sealed class OnPostgreSql : RawSqlTests
{
    protected override string AmongBarcodes => "= ANY(@barcodes)";

    protected override async Task<Action<SymmetryBuilder>> CreateStoreAsync()
    {
        var database = Database = await (await PostgreSqlServer.SharedAsync()).CreateDatabaseAsync();
        return s => s.UsePostgreSql(database.ConnectionString);
    }
}

public sealed class OnMySql : RawSqlTests
{
    protected override async Task<Action<SymmetryBuilder>> CreateStoreAsync()
    {
        var database = Database = await (await MySqlServer.SharedAsync()).CreateDatabaseAsync();
        return s => s.UseMySql(database.ConnectionString);
    }
}
