using System.Text.Json;

namespace Symmetry.Faults.Tests.Parts;

/// <summary>The API in a process of its own.</summary>
internal sealed class ApiServer : IAsyncDisposable
{
    private readonly Settings _settings;
    private ThrowawayProcess _process;

    private ApiServer(Settings settings) => _settings = settings with { Port = Ports.Take() };

    public int Port => _settings.Port;

    public string Output => _process.Output;

    public static async Task<ApiServer> StartAsync(Settings settings)
    {
        var server = new ApiServer(settings);
        await server.LaunchAsync();
        return server;
    }

    public Task KillAsync() => _process.KillAsync();

    /// <summary>Kills it if it is running, and starts it on the same port.</summary>
    public async Task RestartAsync()
    {
        await DisposeAsync();
        await LaunchAsync();
    }

    public ValueTask DisposeAsync() => _process.DisposeAsync();

    private Task LaunchAsync()
    {
        _process = ThrowawayProcess.Start(Path.ChangeExtension(typeof(Settings).Assembly.Location, null), [JsonSerializer.Serialize(_settings)]);
        return _process.WaitForPortAsync(Port);
    }
}
