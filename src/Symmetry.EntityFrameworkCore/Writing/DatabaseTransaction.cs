using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Storage;

namespace Symmetry.EntityFrameworkCore;

/// <summary>A relational database's own transaction. Each write is saved at once.</summary>
internal sealed class DatabaseTransaction(Lease lease, IDbContextTransaction transaction) : ContextTransaction(lease)
{
    public override async ValueTask DisposeAsync()
    {
        try
        {
            await transaction.DisposeAsync();
        }
        catch (Exception exception) when (exception is System.Data.Common.DbException or InvalidOperationException)
        {
            // The connection is gone, and the transaction with it.
        }

        await base.DisposeAsync();
    }

    protected override Task SaveAsync(CancellationToken cancellationToken) => transaction.CommitAsync(cancellationToken);

    protected override async Task<int> WriteRowsAsync(Write write, CancellationToken cancellationToken)
    {
        var (context, table) = (Lease.Context, Lease.Mapping[write.Entity]);
        if (write is InsertRows { GeneratesKey: false, Entity.GeneratedKey: { Type.Kind: ValueKind.Integer } key } chosen)
        {
            await Lease.Provider.ReserveKeyAsync(context, table, chosen.Rows.Max(row => (long)row[key.Index]!), cancellationToken);
        }

        var staged = await new Tracker(Lease, cancellationToken).StageAsync(write);

        // A failed write ends the whole transaction, so a savepoint would be a round trip for nothing.
        context.Database.AutoSavepointsEnabled = false;
        await context.SaveChangesAsync(cancellationToken);
        context.ChangeTracker.Clear();

        // Besides the key, this brings back what defaults, computed columns and the context's own SaveChanges have set.
        foreach (var (row, instance) in write is DeleteRows ? [] : staged)
        {
            table.ToRow(instance).CopyTo(row, 0);
        }

        return staged.Count;
    }

    protected override async Task<int?> TryStatementAsync(Write write, CancellationToken cancellationToken)
    {
        var table = Lease.Mapping[write.Entity];
        var update = write as UpdateWhere;
        if (!table.IsOneTable || table.Matching(Lease.Mapping, update is null ? ((DeleteWhere)write).Filter : update.Filter) is not { } rows)
        {
            return null;
        }

        if (update is null)
        {
            return await table.DeleteAsync(Lease.Queries.CreateQuery(rows), cancellationToken);
        }

        var type = write.Entity.ClrType;
        var setters = update.Assignments.Select(set => (Property: Linq.Lambda(type, Lease.Mapping[set.Property].Of)!, Value: Linq.Lambda(type, row => Value(set, row))!)).ToList();
        return setters.Exists(set => set.Value is null) ? null : await table.UpdateAsync(Lease.Queries.CreateQuery(rows), setters, cancellationToken);
    }

    private Expression? Value(Assignment set, ParameterExpression row)
    {
        var (column, type) = (Lease.Mapping[set.Property], set.Property.Member.PropertyType);
        return set.Value switch
        {
            ConstantNode constant when column.IsScalar => Linq.Parameter(column.ToHeld(ValueRules.Normalise(constant.Value, set.Property.Type)), type),

            // A computed decimal has to be rounded as Symmetry rounds, which EF Core has no translation for.
            { Type.Kind: ValueKind.Boolean or ValueKind.Integer or ValueKind.Text } when Lease.Provider.Computes && column.IsPlain && set.Property.Type.Conversion is null =>
                new Conditions(new RowScope(Lease.Mapping, row)).Values.Computed(set.Value)?.As(type),
            _ => null,
        };
    }
}
