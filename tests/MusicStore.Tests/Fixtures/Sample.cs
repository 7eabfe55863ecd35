using System.Diagnostics;
using MusicStore.Tests;

[assembly: AssemblyFixture(typeof(Sample))]

// Each test keeps a browser and a server busy, so side by side they only slow each other down.
[assembly: CollectionBehavior(CollectionBehavior.CollectionPerAssembly)]

namespace MusicStore.Tests;

/// <summary>The published, trimmed sample, and a browser to visit it with. Each is made at first use.</summary>
public sealed class Sample : IAsyncDisposable
{
    private Task<string> _published;
    private Task<StoreServer> _shared;
    private IPlaywright _playwright;
    private IBrowser _browser;

    public ThrowawayFolder Scratch { get; } = new();

    /// <summary>A server with the default settings. A test that changes rows on it makes its own.</summary>
    public Task<StoreServer> SharedAsync() => _shared ??= StartAsync();

    /// <summary>Starts a server on a new SQLite file, unless the settings say otherwise.</summary>
    public async Task<StoreServer> StartAsync(params string[] settings)
    {
        var server = new StoreServer(await (_published ??= PublishAsync()), [$"--Symmetry:ConnectionString=Data Source={Scratch.File($"{Guid.NewGuid():N}.db")}", .. settings]);
        await server.StartAsync();
        return server;
    }

    public async Task<Visitor> VisitAsync(StoreServer server = null, BrowserNewContextOptions options = null)
    {
        _browser ??= await LaunchAsync();
        options ??= new BrowserNewContextOptions();
        options.BaseURL = (server ?? await SharedAsync()).Address.ToString();
        options.Locale ??= "en-US";
        return new Visitor(await _browser.NewContextAsync(options));
    }

    public async ValueTask DisposeAsync()
    {
        await (_browser?.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
        if (_shared is { IsCompletedSuccessfully: true })
        {
            await (await _shared).DisposeAsync();
        }

        Scratch.Dispose();
    }

    private async Task<IBrowser> LaunchAsync()
    {
        var chromium = Programs.Find("chromium-browser") ?? Programs.Find("google-chrome") ?? Programs.Require("chromium");
        SetDefaultExpectTimeout(Visitor.Patience);
        _playwright ??= await Playwright.CreateAsync();
        return await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
    }

    private async Task<string> PublishAsync()
    {
        if (Environment.GetEnvironmentVariable("SYMMETRY_SAMPLE") is { Length: > 0 } given)
        {
            return Path.GetFullPath(given);
        }

        var root = new DirectoryInfo(AppContext.BaseDirectory);
        while (!Directory.Exists(Path.Combine(root.FullName, "samples", "MusicStore")))
        {
            root = root.Parent ?? throw new InvalidOperationException("The sample's source is not above the tests. Set SYMMETRY_SAMPLE to a published copy.");
        }

        var folder = Scratch.File("published");
        string[] arguments = ["publish", "samples/MusicStore/Server", "-c", "Release", "-o", folder, "-p:CompressionEnabled=false", "--disable-build-servers"];
        using var publish = Process.Start(new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = root.FullName, RedirectStandardOutput = true });
        var output = await publish.StandardOutput.ReadToEndAsync();
        await publish.WaitForExitAsync();
        Assert.True(publish.ExitCode == 0, output);
        return folder;
    }
}
