using System.Data;
using System.Linq.Expressions;

namespace Symmetry.EntityFrameworkCore;

/// <summary>
/// What an EF Core provider is known to do exactly as Symmetry means it. All else is finished in process. This class assumes
/// the least: it is for EF Core's in-memory provider and for document databases.
/// </summary>
internal class Provider
{
    public virtual bool IsRelational => false;

    /// <summary>Whether transactions take turns, and so need no row locks.</summary>
    public virtual bool HasOneWriter => true;

    /// <summary>Whether its arithmetic and functions are known.</summary>
    public virtual bool Computes => false;

    /// <summary>The collation that compares text by code point, and under which only ASCII letters change case.</summary>
    public virtual string? ExactCollation => null;

    public virtual bool SortsNullFirst => false;

    /// <summary>Whether a time can be stored with digits below the microsecond, which Symmetry does not see.</summary>
    public virtual bool KeepsTicks => true;

    /// <summary>Whether a 64-bit calculation that overflows fails, rather than going on inexactly.</summary>
    public virtual bool ReportsOverflow => false;

    /// <summary>Whether equal decimals can differ in their stored form.</summary>
    public virtual bool StoresDecimalsAsText => false;

    public static Provider For(DbContext context) => context.Database.ProviderName switch
    {
        "Microsoft.EntityFrameworkCore.Sqlite" => new SqliteProvider(),
        "Npgsql.EntityFrameworkCore.PostgreSQL" => new PostgreSqlProvider(),
        _ => context.Database.IsRelational() ? new RelationalProvider() : new Provider(),
    };

    /// <summary>Whether a column of this type is one that the other answers here hold for.</summary>
    public virtual bool Stores(ValueKind kind, string? storeType) => true;

    public virtual bool Equates(ValueKind kind) => kind is ValueKind.Boolean or ValueKind.Guid || Orders(kind);

    public virtual bool Orders(ValueKind kind) => kind is ValueKind.Integer;

    /// <summary>The kind that a <see cref="DateTime"/> must have for a column of this type; null for any.</summary>
    public virtual DateTimeKind? ClockKind(string? storeType) => null;

    public virtual IsolationLevel AtLeast(IsolationLevel isolation) => isolation;

    /// <summary>A test on two texts that are not null.</summary>
    public virtual Expression Match(TextMatch match, Expression text, Expression part) => text.Call(match.ToString(), part);

    /// <summary>A part of a date column that is not null; null if the provider's own would differ.</summary>
    public virtual Expression? Part(ScalarFunction function, Column column, Expression date) => null;

    /// <summary>The values to test against, as the provider takes a list of any length; null if it cannot.</summary>
    public virtual Expression? List(Array values, ValueKind kind) => Linq.Parameter(values, values.GetType());

    /// <summary>Locks the rows until the transaction ends, and tells how many they are; null where none were locked.</summary>
    /// <param name="matching">The filtered table.</param>
    /// <param name="page">The same, sorted and cut.</param>
    public virtual Task<int?> LockAsync(Lease lease, Table table, Expression matching, Expression page, RowLock mode, CancellationToken cancellationToken) =>
        Task.FromResult<int?>(null);

    /// <summary>Waits for other transactions that have asked this of the table to end; false if there is no way to.</summary>
    public virtual Task<bool> TakeTurnAsync(DbContext context, Table table, CancellationToken cancellationToken) => Task.FromResult(false);

    /// <summary>Makes sure that keys generated from now on are above one that a caller chose.</summary>
    public virtual Task ReserveKeyAsync(DbContext context, Table table, long key, CancellationToken cancellationToken) => Task.CompletedTask;
}
