using Symmetry.Caching;

namespace Symmetry.Blazor;

/// <summary>A query with its captured values read, so that it can be told from the one before it.</summary>
internal sealed class PreparedRead<T>
{
    private readonly QuerySpec _query;
    private readonly Func<object?[], object?>? _project;

    private PreparedRead(QueryPlan plan, RowWindow? window)
    {
        var builder = plan.Build();
        (_query, _project) = builder.Finish();
        if (window is var (start, count))
        {
            builder.Skip(start);
            builder.Take(count);
        }

        Line = plan.Line;
        Request = new ReadRequest(
            _query with { Skip = builder.Spec.Skip, Take = builder.Spec.Take },
            window is { } rows ? new PageRequest(0, Math.Max(rows.Count, 1), null, WithTotal: true) : null);
    }

    public ServiceLine Line { get; }

    public ReadRequest Request { get; }

    /// <summary>The same on the server and in the browser.</summary>
    public string Key => new CacheKey().Add(Request).Add(Request.Query.Search).ToString();

    /// <param name="window">The rows to read, beside the count of all; null for every row.</param>
    public static Task<PreparedRead<T>> OfAsync(Query<T> query, RowWindow? window, CancellationToken cancellationToken) =>
        query.Plan.Line.RunAsync(() => ValueTask.FromResult(new PreparedRead<T>(query.Plan, window)), null, cancellationToken);

    public Task<ReadResult> ReadAsync(CancellationToken cancellationToken) => Line.RunAsync(() => Line.ReadAsync(Request, cancellationToken), null, cancellationToken);

    public (IReadOnlyList<T> Items, int Total) Open(ReadResult result)
    {
        var items = QueryPlan.Items<T>(result, _project);
        return (items, Request.Page is { } page ? QueryPlan.Page(items, result, _query, page.Size).TotalCount : items.Count);
    }
}
