using System.Data.Common;

namespace Symmetry.Testing;

/// <summary>A database of one test's own, with a way to run SQL on it by hand.</summary>
public sealed class TestDatabase(string connectionString, Func<string, DbConnection> connect, Func<Task> drop) : IAsyncDisposable
{
    public string ConnectionString => connectionString;

    public async Task<DbConnection> OpenAsync()
    {
        var connection = connect(connectionString);
        await connection.OpenAsync();
        return connection;
    }

    public Task ExecuteAsync(string sql) => QueryAsync(sql);

    /// <summary>The rows of the first result, with null for NULL.</summary>
    public async Task<List<object[]>> QueryAsync(string sql)
    {
        await using var connection = await OpenAsync();
        await using var command = connection.CreateCommand();
        (command.CommandText, command.CommandTimeout) = (sql, 120);
        await using var reader = await command.ExecuteReaderAsync();
        var rows = new List<object[]>();
        while (await reader.ReadAsync())
        {
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(i => reader.IsDBNull(i) ? null : reader.GetValue(i))]);
        }

        while (await reader.NextResultAsync())
        {
        }

        return rows;
    }

    public async ValueTask DisposeAsync() => await drop();
}
