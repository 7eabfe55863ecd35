using Microsoft.Data.Sqlite;

namespace Symmetry.EntityFrameworkCore.Tests;

/// <summary>A database file that lasts as long as a test.</summary>
internal sealed class SqliteFile : IAsyncDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("symmetry-ef-");

    private string ConnectionString => $"Data Source={Path.Combine(_folder.FullName, "test.db")}";

    public void Use(DbContextOptionsBuilder options) => options.UseSqlite(ConnectionString);

    public async ValueTask DisposeAsync()
    {
        await using var connection = new SqliteConnection(ConnectionString);
        SqliteConnection.ClearPool(connection);
        _folder.Delete(recursive: true);
    }
}
