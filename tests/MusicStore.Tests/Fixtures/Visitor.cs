using System.Collections.Concurrent;
using Deque.AxeCore.Playwright;

namespace MusicStore.Tests;

/// <summary>One browser profile. Disposing it fails the test if any of its tabs logged an error.</summary>
public sealed class Visitor : IAsyncDisposable
{
    public const float Patience = 30_000;

    private readonly ConcurrentQueue<string> _errors = [];
    private readonly ConcurrentQueue<string> _apiCalls = [];
    private readonly List<string> _expected = [];

    public Visitor(IBrowserContext context)
    {
        Context = context;
        context.WebError += (_, error) => _errors.Enqueue(error.Error);
        context.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                _errors.Enqueue($"{message.Text} ({message.Location})");
            }
        };
        context.Request += (_, request) =>
        {
            if (new Uri(request.Url).AbsolutePath is var path && path.StartsWith("/api/"))
            {
                _apiCalls.Enqueue($"{request.Method} {Uri.UnescapeDataString(path)}");
            }
        };
    }

    public IBrowserContext Context { get; }

    public IReadOnlyList<string> ApiCalls => [.. _apiCalls];

    /// <summary>Chromium itself logs each request that fails, which no page can prevent.</summary>
    public void ExpectFailedRequests(string reason) => _expected.Add(reason);

    public async Task<IPage> OpenAsync(string path, string account = null)
    {
        var page = await Context.NewPageAsync();
        await page.GotoAsync(path);
        if (account is not null)
        {
            await page.ReadyAsync();
            await page.Button(account).ClickAsync();
            await Expect(page.GetByText($"Signed in as {account}.")).ToBeVisibleAsync();
        }

        await page.ReadyAsync();
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        string[] errors = [.. _errors.Where(error => !(error.StartsWith("Failed to load resource") && _expected.Exists(error.Contains)))];
        await Context.CloseAsync();
        Assert.True(errors.Length == 0, string.Join('\n', errors));
    }
}

internal static class Pages
{
    public static Task ReadyAsync(this IPage page) => Expect(page.Locator("main:not([data-renderer=Static])")).ToBeAttachedAsync();

    public static ILocator Button(this IPage page, string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public static ILocator Link(this IPage page, string name) => page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public static ILocator Field(this IPage page, string label) => page.Locator("dialog input").And(page.GetByLabel(label, new() { Exact = true }));

    public static ILocator Column(this IPage page, int number) => page.Locator($"tbody td:nth-child({number})");

    public static async Task AssertAccessibleAsync(this IPage page)
    {
        var serious = (await page.RunAxe()).Violations.Where(violation => violation.Impact is "serious" or "critical").ToList();
        Assert.True(serious.Count == 0, $"{page.Url}: {string.Join('\n', serious.Select(violation => $"{violation.Help}: {violation.Nodes[0].Html}"))}");
    }
}
