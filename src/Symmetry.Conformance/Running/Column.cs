using System.Linq.Expressions;
using System.Reflection;

namespace Symmetry.Conformance;

/// <summary>The samples, seen through one of their properties.</summary>
internal sealed class Column<T>(Service<Sample> samples, Expression<Func<Sample, T>> property)
{
    private readonly PropertyInfo _member = (PropertyInfo)((MemberExpression)property.Body).Member;

    public Sample NewRow(T value)
    {
        var row = new Sample();
        _member.SetValue(row, value);
        return row;
    }

    /// <summary>Asserts the values of the rows that pass the filter, in key order.</summary>
    public Task FindsAsync(Expression<Func<Sample, bool>> filter, T[] expected) => GivesAsync(samples.Where(filter), expected);

    /// <summary>Asserts the ascending order, and that descending is its reverse.</summary>
    public async Task SortsAsync(T[] expected)
    {
        await GivesAsync(samples.Query().OrderBy(property), expected);
        await GivesAsync(samples.Query().OrderByDescending(property), [.. Enumerable.Reverse(expected)]);
    }

    public async Task GivesAsync(Query<Sample> query, T[] expected) =>
        Assert.Equal(expected.Select(value => Shown.Value(value)), (await query.ToListAsync()).Select(row => Shown.Value(_member.GetValue(row))),
            StringComparer.Ordinal);
}
