using System.Linq.Expressions;

namespace Symmetry;

/// <summary>Rows in groups, waiting to be told what to compute of each.</summary>
public sealed class GroupedQuery<TKey, T>
{
    private readonly QueryPlan _plan;

    internal GroupedQuery(QueryPlan plan) => _plan = plan;

    /// <summary>One result for each group, from its <c>Key</c>, <c>Count</c>, <c>Sum</c>, <c>Min</c>, <c>Max</c> and <c>Average</c>, in order of key.</summary>
    public Query<TResult> Select<TResult>(Expression<Func<IGrouping<TKey, T>, TResult>> selector)
    {
        ArgumentNullException.ThrowIfNull(selector);
        return new(_plan.Then(query => query.Select(selector)));
    }
}
