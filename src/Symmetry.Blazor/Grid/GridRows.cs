using Microsoft.AspNetCore.Components.QuickGrid;

namespace Symmetry.Blazor;

/// <summary>Hands a feed's rows to a QuickGrid, and moves the feed's window where the QuickGrid scrolls.</summary>
/// <param name="sorted">Told of a click on one of QuickGrid's own sortable columns.</param>
internal sealed class GridRows<T>(DataComponent owner, Action<SortedProperty> sorted) : IDisposable
{
    private (Query<T> Query, bool Live, bool Scrolls)? _source;
    private RowWindow _window;
    private IReadOnlyList<T>? _provided;
    private (ColumnBase<T>? Column, bool Ascending) _sort;

    public ResultFeed<T> Feed { get; } = new(owner);

    /// <summary>Another delegate whenever there are other rows, which is what makes a QuickGrid ask again.</summary>
    public GridItemsProvider<T> Provider
    {
        get
        {
            field = field is null || _provided != Feed.Items ? new GridItemsProvider<T>(ProvideAsync) : field;
            _provided = Feed.Items;
            return field;
        }
    }

    public Task LoadAsync(Query<T> query, RowWindow page, bool live, bool scrolls, bool afresh)
    {
        _window = !scrolls ? page : _source?.Scrolls == true ? _window : page with { Start = 0 };
        _source = (query, live, scrolls);
        return Feed.LoadAsync(query, _window, live, afresh);
    }

    public void Dispose() => Feed.Dispose();

    private async ValueTask<GridItemsProviderResult<T>> ProvideAsync(GridItemsProviderRequest<T> request)
    {
        if (request.SortByColumn is not null && _sort != (request.SortByColumn, request.SortByAscending))
        {
            _sort = (request.SortByColumn, request.SortByAscending);
            request.GetSortByProperties().Take(1).ToList().ForEach(sorted);
        }

        if (request.Count is not { } count || _source is not var (query, live, _))
        {
            return GridItemsProviderResult.From<T>([.. Feed.Items ?? []], Feed.Total);
        }

        var wanted = new RowWindow(request.StartIndex, count);
        _window = _window.Covers(wanted) ? _window : wanted;
        await Feed.LoadAsync(query, _window, live);
        _provided = Feed.Items;
        owner.Changed();
        return GridItemsProviderResult.From<T>([.. (Feed.Items ?? []).Skip(wanted.Start - _window.Start).Take(count)], Feed.Total);
    }
}
