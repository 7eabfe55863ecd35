using Microsoft.AspNetCore.Components.QuickGrid;

namespace Symmetry.Blazor.Tests;

public class ItemsProviderTests
{
    [Fact]
    public async Task A_plain_QuickGrid_pages_and_sorts_a_projection_ignoring_case()
    {
        await using var screen = new Screen();
        var pages = new PaginationState { ItemsPerPage = 2 };
        var grid = screen.Render<QuickGrid<Line>>(p => p
            .Add(g => g.ItemsProvider, screen.Books.Where(book => book.Price > 0).Select(book => new Line(book.Title)).ToItemsProvider())
            .Add(g => g.Pagination, pages)
            .AddChildContent<PropertyColumn<Line, string>>(c => c.Add(x => x.Property, line => line.Text).Add(x => x.Sortable, true)));
        grid.WaitForAssertion(() => Assert.Equal(["cherry", "Banana"], grid.Texts("td")));

        await grid.Find("th button").ClickAsync();
        grid.WaitForAssertion(() => Assert.Equal(["apple", "Banana"], grid.Texts("td")));

        await grid.InvokeAsync(() => pages.SetCurrentPageIndexAsync(1));
        grid.WaitForAssertion(() => Assert.Equal("cherry", grid.Texts("td")[0]));
        Assert.Equal(3, pages.TotalItemCount);
    }

    [Fact]
    public async Task A_window_stays_within_the_querys_own_skip_and_take()
    {
        await using var screen = new Screen();

        var result = await screen.Books.Query().Skip(1).Take(2).ToItemsProvider()(new GridItemsProviderRequest<Book> { StartIndex = 1, Count = 5 });

        Assert.Equal(["apple"], result.Items.Select(book => book.Title));
        Assert.Equal(2, result.TotalItemCount);
    }

    public sealed record Line(string Text);
}
