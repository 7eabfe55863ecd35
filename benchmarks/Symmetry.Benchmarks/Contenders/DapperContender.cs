using Dapper;

namespace Symmetry.Benchmarks;

internal sealed class DapperContender(Database database) : Contender
{
    public override async Task<Item?> ByKeyAsync(int id)
    {
        await using var connection = database.Connect();
        return await connection.QueryFirstOrDefaultAsync<Item>(ByKeySql, new { id });
    }

    public override async Task<List<Item>> PageAsync(int category, decimal price)
    {
        await using var connection = database.Connect();
        return (await connection.QueryAsync<Item>(PageSql, new { category, price })).AsList();
    }

    public override async Task InsertAsync(List<Draft> rows)
    {
        await using var connection = database.Connect();
        await connection.OpenAsync();
        await using var transaction = await connection.BeginTransactionAsync();
        foreach (var row in rows)
        {
            row.Id = await connection.ExecuteScalarAsync<int>(InsertSql, row, transaction);
        }

        await transaction.CommitAsync();
    }
}
