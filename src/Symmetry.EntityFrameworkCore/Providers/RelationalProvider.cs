using System.Linq.Expressions;

namespace Symmetry.EntityFrameworkCore;

/// <summary>What any SQL database does alike: numbers, dates, subqueries and totals, but not text.</summary>
internal class RelationalProvider : Provider
{
    public override bool IsRelational => true;

    public override bool HasOneWriter => false;

    public override bool Orders(ValueKind kind) => kind is ValueKind.Integer or ValueKind.Decimal or ValueKind.Double or ValueKind.DateTime or ValueKind.Date;

    /// <summary>LINQ cannot ask for a lock, but an update that changes nothing takes one everywhere.</summary>
    public override async Task<int?> LockAsync(Lease lease, Table table, Expression rows, RowLock mode, CancellationToken cancellationToken)
    {
        var writable = table.Columns.FirstOrDefault(column => column.IsScalar && !column.Mapped!.IsKey() && column.Mapped.ValueGenerated == Microsoft.EntityFrameworkCore.Metadata.ValueGenerated.Never);
        if (HasOneWriter || writable is null)
        {
            return null;
        }

        var itself = Linq.Lambda(table.Entity.ClrType, writable.Of)!;
        return await table.UpdateAsync(lease.Queries.CreateQuery(rows), [(itself, itself)], cancellationToken);
    }
}
