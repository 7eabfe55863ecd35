namespace Symmetry.EntityFrameworkCore;

/// <summary>The net effect of the writes that wait for a commit.</summary>
internal sealed class PendingRows
{
    private readonly Dictionary<EntityModel, Dictionary<EntityKey, Entry>> _tables = [];

    public bool Touches(EntityModel entity) => _tables.ContainsKey(entity);

    public bool Has(EntityModel entity, object?[] row) => _tables.GetValueOrDefault(entity)?.ContainsKey(row.Pick(entity.Key)!.Value) == true;

    public long HighestKey(EntityModel entity) => _tables.GetValueOrDefault(entity)?.Keys.Max(key => (long?)key.Parts[0]) ?? 0;

    /// <summary>The stored rows without those that are changed, and every changed row that is left.</summary>
    public IReadOnlyList<object?[]> LayOver(EntityModel entity, IReadOnlyList<object?[]> stored) => _tables.TryGetValue(entity, out var changed)
        ? [.. stored.Where(row => !Has(entity, row)), .. changed.Values.Where(entry => !entry.IsDeleted).Select(entry => entry.Row)]
        : stored;

    /// <summary>Takes a write of rows that were read in this transaction, or are new, and tells how many they are.</summary>
    public int Add(Write write)
    {
        var entity = write.Entity;
        var table = _tables.TryGetValue(entity, out var known) ? known : _tables[entity] = [];
        var (rows, properties) = write switch
        {
            InsertRows insert => (insert.Rows, entity.Properties.Except(entity.Key)),
            UpdateRows update => (update.Rows, update.Properties),
            _ => (((DeleteRows)write).Rows, []),
        };
        foreach (var row in rows)
        {
            var key = row.Pick(entity.Key)!.Value;
            var before = table.GetValueOrDefault(key);
            table[key] = new Entry(row.Copy(), before?.IsStored ?? write is not InsertRows, write is DeleteRows, [.. properties.Union(before?.Changed ?? [])]);
        }

        return rows.Count;
    }

    /// <summary>The inserts, then the updates, then the deletes.</summary>
    public IEnumerable<Write> Writes() => _tables
        .SelectMany(table => table.Value.Values.Where(entry => entry.IsStored || !entry.IsDeleted).GroupBy(
            entry => (entry.IsStored, entry.IsDeleted, entry.Changed),
            entry => entry.Row,
            Write (kind, rows) => !kind.IsStored ? new InsertRows(table.Key, [.. rows], GeneratesKey: false)
                : kind.IsDeleted ? new DeleteRows(table.Key, [.. rows])
                : new UpdateRows(table.Key, [.. rows], kind.Changed)))
        .OrderBy(write => write is DeleteRows)
        .ThenBy(write => write is UpdateRows);

    private sealed record Entry(object?[] Row, bool IsStored, bool IsDeleted, EquatableList<PropertyModel> Changed);
}
