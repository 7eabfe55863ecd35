namespace MusicStore.Tests;

public class RenderModeTests(Sample sample)
{
    // Notes whether the page is ever without rows once it has had some.
    private const string WatchForFlash = """
        new MutationObserver(() => {
          const rows = document.querySelector('tbody td, .lines li');
          window.flashed ||= window.hadRows && !rows;
          window.hadRows ||= !!rows;
        }).observe(document, { childList: true, subtree: true });
        """;

    [Theory]
    [InlineData("WebAssembly", "WebAssembly")]
    [InlineData("Server", "Server")]
    [InlineData("Auto", "Server|WebAssembly")]
    public async Task Prerendered_rows_are_carried_over_and_the_same_page_then_edits(string mode, string renderer)
    {
        await using var server = await sample.StartAsync($"--RenderMode={mode}");
        await using var visitor = await sample.VisitAsync(server);
        await visitor.Context.AddInitScriptAsync(WatchForFlash);

        var page = await visitor.OpenAsync("/tracks?search=river", "Demo staff");
        var invoice = await visitor.OpenAsync("/invoices/1");

        await Expect(page.Column(1)).ToHaveCountAsync(25);
        await Expect(invoice.Locator(".total")).ToBeVisibleAsync();
        Assert.True(await page.EvaluateAsync<bool>("hadRows && !flashed"));
        Assert.True(await invoice.EvaluateAsync<bool>("hadRows && !flashed"));
        Assert.All(visitor.ApiCalls, call => Assert.StartsWith("POST /api/$live", call));
        Assert.Matches(renderer, await page.Locator("main").GetAttributeAsync("data-renderer"));

        await page.Locator(".sym-row-actions button").First.ClickAsync();
        await page.Field("Name").FillAsync("A river renamed");
        await page.Button("Save").ClickAsync();
        await Expect(page.Column(1).First).ToHaveTextAsync("A river renamed");
        Assert.DoesNotContain("fail:", server.Output);
    }

    [Fact]
    public async Task A_cached_list_outlives_a_reload_and_is_gone_after_signing_out()
    {
        const string Entries = "Object.keys(localStorage).filter(key => key.startsWith('symmetry.cache/')).length";
        await using var visitor = await sample.VisitAsync();
        var page = await visitor.OpenAsync("/tracks", "Demo staff");

        await ListGenresAsync(page);
        var calls = visitor.ApiCalls.Count(IsGenreQuery);
        await page.ReloadAsync();
        await ListGenresAsync(page);
        Assert.Equal((1, 1), (calls, visitor.ApiCalls.Count(IsGenreQuery)));
        Assert.NotEqual(0, await page.EvaluateAsync<int>(Entries));

        await page.GotoAsync("/invoices");
        await page.ReadyAsync();
        await page.Button("Sign out").ClickAsync();
        await Expect(page.GetByText("This is a demo.")).ToBeVisibleAsync();
        await page.ReadyAsync();
        Assert.Equal(0, await page.EvaluateAsync<int>(Entries));

        static bool IsGenreQuery(string call) => call.EndsWith("/api/Genre/$query");
    }

    [Theory]
    [InlineData("for (let size = 1 << 22, n = 0; size >= 1;) { try { localStorage.setItem('' + n++, 'x'.repeat(size)); } catch { size >>= 1; } }")]
    [InlineData("for (const name of ['localStorage', 'sessionStorage']) Object.defineProperty(window, name, { get() { throw new DOMException('denied', 'SecurityError'); } });")]
    public async Task The_app_works_with_a_full_or_blocked_storage(string spoil)
    {
        await using var visitor = await sample.VisitAsync();
        var page = await visitor.OpenAsync("/tracks", "Demo staff");

        // Only now, because Blazor's own loader logs an error when it cannot use the storage.
        await page.EvaluateAsync($"() => {{ {spoil} }}");

        await page.Locator(".buy").First.ClickAsync();
        await Expect(page.Locator(".cart b")).ToHaveTextAsync("1");
        await ListGenresAsync(page);
    }

    private static async Task ListGenresAsync(IPage page)
    {
        await page.Button("Add track").ClickAsync();
        await page.Field("Genre").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Option).First).ToHaveTextAsync("Ambient");
    }
}
