namespace Symmetry.Blazor.Tests;

public class LiveQueryTests
{
    [Fact]
    public async Task It_follows_writes_and_captured_values_down_to_the_empty_state()
    {
        await using var screen = new Screen();
        var least = 50;
        var live = screen.Render<LiveQuery<string>>(p => p
            .Add(c => c.Query, screen.Books.Where(book => book.Price > least).Select(book => book.Title))
            .Add(c => c.ChildContent, titles => $"<p>{string.Join(',', titles)}</p>")
            .Add(c => c.Empty, "<p>none</p>"));
        live.WaitForAssertion(() => Assert.Equal(["apple"], live.Texts("p")));

        await screen.Books.DeleteAsync(3);
        live.WaitForAssertion(() => Assert.Equal(["none"], live.Texts("p")));

        least = 10;
        live.Render();
        live.WaitForAssertion(() => Assert.Equal(["Banana"], live.Texts("p")));
    }

    [Fact]
    public async Task A_refused_query_shows_why()
    {
        await using var screen = new Screen(e => e.Allow(Access.Create));

        var live = screen.Render<LiveQuery<Book>>(p => p.Add(c => c.Query, screen.Books.Query()).Add(c => c.ChildContent, _ => "rows"));

        Assert.Contains("Sign in first.", live.WaitForElement("[role=alert]").TextContent);
    }
}
