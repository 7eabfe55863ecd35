using Xunit;

namespace Symmetry.Testing;

/// <summary>The Chinook sample database, from a folder <c>shared/chinook</c> beside or above the repository. Tests skip without it.</summary>
public static class Chinook
{
    public static string Folder
    {
        get
        {
            var above = new DirectoryInfo(AppContext.BaseDirectory);
            while (above is not null && !Directory.Exists(Path.Combine(above.FullName, "shared", "chinook")))
            {
                above = above.Parent;
            }

            Assert.SkipWhen(above is null, "There is no shared/chinook beside the repository.");
            return Path.Combine(above.FullName, "shared", "chinook");
        }
    }

    /// <summary>Makes a writable copy of the SQLite file, and gives its path.</summary>
    public static string CopySqlite(ThrowawayFolder folder)
    {
        var path = folder.File($"chinook-{Guid.NewGuid():N}.sqlite");
        File.WriteAllBytes(path, File.ReadAllBytes(Path.Combine(Folder, "Chinook_Sqlite.sqlite")));
        return path;
    }

    /// <summary>A new database, with snake_case names and a collation that is not binary, on the shared server.</summary>
    public static async Task<TestDatabase> LoadPostgreSqlAsync()
    {
        // What comes before this line makes a database of its own, for psql.
        const string Connect = @"\c chinook;";
        var script = await File.ReadAllTextAsync(Path.Combine(Folder, "Chinook_PostgreSql.sql"));
        var database = await (await PostgreSqlServer.SharedAsync()).CreateDatabaseAsync(linguistic: true);
        await database.ExecuteAsync(script[(script.IndexOf(Connect, StringComparison.Ordinal) + Connect.Length)..]);
        return database;
    }
}
