using System.Collections;
using System.Linq.Expressions;

namespace Symmetry.Blazor;

/// <summary>QuickGrid gives up a column's sort lambdas only by applying them to an <see cref="IQueryable"/>. This one notes them, and runs nothing.</summary>
internal sealed class SortRecorder<T> : IOrderedQueryable<T>, IQueryProvider
{
    private readonly List<(LambdaExpression Key, bool Descending)> _sorts = [];

    public Type ElementType => typeof(T);

    public Expression Expression => Expression.Constant(this);

    public IQueryProvider Provider => this;

    public static Query<T> Apply(Query<T> query, Func<IQueryable<T>, IQueryable<T>> sort)
    {
        var recorder = new SortRecorder<T>();
        sort(recorder);
        return new Query<T>(query.Plan.Then(builder =>
        {
            foreach (var (index, (key, descending)) in recorder._sorts.Index())
            {
                builder.Order(key, descending, then: index > 0);
            }

            var order = builder.Spec.Order;
            builder.Spec = builder.Spec with { Order = [.. order.Take(recorder._sorts.Count).Select(Sorting.ForPeople), .. order.Skip(recorder._sorts.Count)] };
        }));
    }

    public IQueryable<TElement> CreateQuery<TElement>(Expression expression)
    {
        var call = (MethodCallExpression)expression;
        _sorts.Add(((LambdaExpression)((UnaryExpression)call.Arguments[1]).Operand, call.Method.Name.EndsWith("Descending", StringComparison.Ordinal)));
        return (IQueryable<TElement>)(object)this;
    }

    public IQueryable CreateQuery(Expression expression) => CreateQuery<T>(expression);

    public object Execute(Expression expression) => throw new NotSupportedException();

    public TResult Execute<TResult>(Expression expression) => throw new NotSupportedException();

    public IEnumerator<T> GetEnumerator() => throw new NotSupportedException();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
