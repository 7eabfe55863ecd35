namespace Symmetry.Faults.Tests.Parts;

/// <summary>nginx with nothing set but where to send requests and keep its files.</summary>
internal sealed class Nginx : IAsyncDisposable
{
    private readonly ThrowawayFolder _folder = new();
    private ThrowawayProcess _process;

    /// <summary>Takes turns between the servers.</summary>
    public int Balanced { get; } = Ports.Take();

    public int ToFirst { get; } = Ports.Take();

    public int ToSecond { get; } = Ports.Take();

    public async Task StartAsync(int first, int second)
    {
        await File.WriteAllTextAsync(_folder.File("nginx.conf"), $$"""
            daemon off;
            master_process off;
            pid nginx.pid;
            events {}
            http {
                access_log off;
                client_body_temp_path body;
                proxy_temp_path proxy;
                fastcgi_temp_path fastcgi;
                uwsgi_temp_path uwsgi;
                scgi_temp_path scgi;

                upstream api { server 127.0.0.1:{{first}}; server 127.0.0.1:{{second}}; }
                server { listen 127.0.0.1:{{Balanced}}; location / { proxy_pass http://api; } }
                server { listen 127.0.0.1:{{ToFirst}}; location / { proxy_pass http://127.0.0.1:{{first}}; } }
                server { listen 127.0.0.1:{{ToSecond}}; location / { proxy_pass http://127.0.0.1:{{second}}; } }
            }
            """);
        _process = ThrowawayProcess.Start(Programs.Require("nginx"), ["-p", _folder.Path, "-c", "nginx.conf", "-e", "stderr"]);
        await _process.WaitForPortAsync(ToSecond);
    }

    public async ValueTask DisposeAsync()
    {
        await (_process?.DisposeAsync() ?? ValueTask.CompletedTask);
        _folder.Dispose();
    }
}
