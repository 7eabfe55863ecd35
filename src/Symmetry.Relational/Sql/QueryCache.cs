using System.Collections.Concurrent;

namespace Symmetry.Relational;

/// <summary>Turns queries into statements, writing the SQL of each shape once.</summary>
internal sealed class QueryCache(Mapping mapping)
{
    // Clients choose the shapes, so both their number and the size of each are bounded.
    private const int MaxEntries = 1024;
    private const int MaxLength = 16 * 1024;

    private readonly ConcurrentDictionary<string, Select> _entries = new(StringComparer.Ordinal);

    public int Count => _entries.Count;

    /// <param name="counts">Whether to count the query's rows or groups instead of reading them.</param>
    public (Statement Statement, Column?[] Columns) Compile(QuerySpec query, bool counts)
    {
        var constants = new Constants();
        var shape = new QueryShape(stackalloc char[256], mapping, constants);
        shape.Add(query, counts);
        var lookup = _entries.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!lookup.TryGetValue(shape.Text, out var select))
        {
            select = new SelectWriter(mapping, constants).Write(query, counts);
            if (select.Sql.Length <= MaxLength && shape.Text.Length <= MaxLength)
            {
                if (_entries.Count >= MaxEntries)
                {
                    _entries.Clear();
                }

                lookup.TryAdd(shape.Text, select);
            }
        }

        return (new Statement("SELECT", mapping[query.Entity], select.Sql, Parameters.Arguments(select.Slots, constants)), select.Columns);
    }
}
