using Symmetry.PostgreSql;

namespace Symmetry;

public static class PostgreSqlChangeFeedExtensions
{
    /// <summary>Tells the other servers of this store about each commit through PostgreSQL's LISTEN and NOTIFY.</summary>
    /// <param name="connectionString">By default the store's primary. Give one where the store is not <c>UsePostgreSql</c>, or goes through a pooler that cannot listen.</param>
    /// <param name="channel">Apps that share a database but not their tables need one each.</param>
    public static SymmetryBuilder UsePostgreSqlChangeFeed(this SymmetryBuilder builder, string? connectionString = null, string channel = "symmetry") =>
        builder.UseChangeFeed((context, store) => new PostgreSqlChangeFeed(
            connectionString ?? ((store as RelationalStore)?.Primary as PostgreSqlDriver)?.ConnectionString
                ?? throw new InvalidOperationException($"The store '{context.Name}' is not UsePostgreSql, so its change feed needs a connection string. Pass one."),
            channel));
}
