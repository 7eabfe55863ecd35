namespace Symmetry.EntityFrameworkCore;

/// <summary>What <c>EnsureSchema</c> means for a context: its migrations if it has any, or else the tables of an empty database.</summary>
internal static class ContextSchema
{
    private const int Tries = 4;

    public static async Task EnsureAsync(Lease lease, CancellationToken cancellationToken)
    {
        // Of two servers that start together, one finds the tables being created by the other.
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                await lease.RunAsync(() => CreateAsync(lease, cancellationToken), cancellationToken);
                return;
            }
            catch (SymmetryException exception) when (exception is not StoreUnavailableException && attempt < Tries)
            {
                await Task.Delay(100 * attempt, cancellationToken);
            }
        }
    }

    private static async Task<bool> CreateAsync(Lease lease, CancellationToken cancellationToken)
    {
        var database = lease.Context.Database;
        if (database.IsRelational() && database.GetMigrations().Any())
        {
            await database.MigrateAsync(cancellationToken);
        }
        else if (!await database.EnsureCreatedAsync(cancellationToken) && database.IsRelational())
        {
            foreach (var table in lease.Mapping.Tables)
            {
                await ProbeAsync(lease, table, cancellationToken);
            }
        }

        return true;
    }

    private static async Task ProbeAsync(Lease lease, Table table, CancellationToken cancellationToken)
    {
        try
        {
            await lease.RunAsync(() => lease.ListAsync(table.Root.Unfiltered().Whole().Window(0, 1), cancellationToken).AsTask(), cancellationToken);
        }
        catch (SymmetryException exception) when (exception is not StoreUnavailableException)
        {
            throw new SymmetryException(
                $"The database lacks what {lease.Context.GetType().Name} maps {table.Entity.Name} to: {exception.InnerException?.Message} " +
                "Without migrations, EF Core creates tables only in an empty database. Add a migration.",
                exception.InnerException);
        }
    }
}
