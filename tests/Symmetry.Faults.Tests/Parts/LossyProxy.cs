using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Symmetry.Faults.Tests.Parts;

internal enum Loss
{
    None,

    /// <summary>The server never hears of the request.</summary>
    Request,

    /// <summary>Both sides are cut off while the server is at work.</summary>
    BothSides,

    /// <summary>Only the client is cut off, so its repeat races the first try.</summary>
    ClientSide,

    /// <summary>The server has answered, and the client gets none of it.</summary>
    Reply,

    /// <summary>The server has answered, and the client gets all but the end.</summary>
    EndOfReply,
}

/// <summary>A bad network between real sockets. Each connection carries one request.</summary>
internal sealed class LossyProxy : IAsyncDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _stop = new();
    private readonly ConcurrentDictionary<Loss, int> _counts = [];
    private readonly Func<int, Task<(int Port, Loss Loss)>> _plan;
    private readonly Task _running;

    /// <param name="plan">Where the request with this number, counted from zero, goes and what becomes of it.</param>
    public LossyProxy(Func<int, Task<(int Port, Loss Loss)>> plan)
    {
        _plan = plan;
        _listener.Start();
        _running = AcceptAsync();
    }

    public LossyProxy(Func<int, (int Port, Loss Loss)> plan)
        : this(number => Task.FromResult(plan(number)))
    {
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public int Losses => _counts.Where(count => count.Key != Loss.None).Sum(count => count.Value);

    public int Count(Loss loss) => _counts.GetValueOrDefault(loss);

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _running;
        _listener.Dispose();
        _stop.Dispose();
    }

    /// <summary>Null for a spare connection of the client's pool, closed unused.</summary>
    private static async Task<byte[]> ReadRequestAsync(Socket client)
    {
        const string Length = "Content-Length:";
        using var reader = new StreamReader(new NetworkStream(client), Encoding.Latin1);
        var (head, length) = (new StringBuilder(), 0);
        while (await reader.ReadLineAsync() is { Length: > 0 } line)
        {
            head.Append(line).Append("\r\n");
            length = line.StartsWith(Length, StringComparison.Ordinal) ? int.Parse(line[Length.Length..], CultureInfo.InvariantCulture) : length;
        }

        var body = new char[length];
        await (length == 0 ? Task.CompletedTask : reader.ReadBlockAsync(body, 0, length));
        return head.Length == 0 ? null : Encoding.Latin1.GetBytes(head.Append("Connection: close\r\n\r\n").Append(body).ToString());
    }

    private async Task AcceptAsync()
    {
        var relays = new List<Task>();
        try
        {
            while (true)
            {
                relays.Add(RelayAsync(await _listener.AcceptSocketAsync(_stop.Token), relays.Count));
            }
        }
        catch (OperationCanceledException)
        {
            await Task.WhenAll(relays);
        }
    }

    private async Task RelayAsync(Socket accepted, int number)
    {
        using var client = accepted;
        using var server = new Socket(SocketType.Stream, ProtocolType.Tcp);
        if (await ReadRequestAsync(client) is not { } request)
        {
            return;
        }

        var (port, loss) = await _plan(number);
        _counts.AddOrUpdate(loss, 1, (_, count) => count + 1);
        if (loss == Loss.Request)
        {
            return;
        }

        await server.ConnectAsync(IPAddress.Loopback, port);
        await server.SendAsync(request);
        if (loss == Loss.BothSides)
        {
            await Task.Delay(Random.Shared.Next(4));
            return;
        }

        if (loss == Loss.ClientSide)
        {
            client.Close();
        }

        using var reply = new MemoryStream();
        await using var stream = new NetworkStream(server);
        await stream.CopyToAsync(reply);
        if (loss is Loss.None or Loss.EndOfReply)
        {
            await client.SendAsync(reply.GetBuffer().AsMemory(0, (int)reply.Length - (loss == Loss.None ? 0 : 10)));
        }
    }
}
