using StackExchange.Redis;
using Symmetry.Stores;

namespace Symmetry.Redis;

/// <summary>A change feed on Redis publish and subscribe.</summary>
internal sealed class RedisChangeFeed(Func<Task<IConnectionMultiplexer>> connect, bool isOwned, string channel) : ChangeFeed
{
    private readonly RedisChannel _channel = RedisChannel.Literal(channel);
    private volatile ISubscriber? _subscriber;

    public override Task PublishAsync(string message, CancellationToken cancellationToken) =>
        (_subscriber ?? throw new InvalidOperationException("Redis is not connected.")).PublishAsync(_channel, message).WaitAsync(cancellationToken);

    public override async Task ListenAsync(Action listening, Action<string> received, CancellationToken cancellationToken)
    {
        var connection = await connect();
        using var lost = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);

        // The client would subscribe again by itself, and hide that messages were missed in between.
        void OnFailed(object? sender, ConnectionFailedEventArgs failure) => Cancel(lost);

        connection.ConnectionFailed += OnFailed;
        ChannelMessageQueue? messages = null;
        try
        {
            _subscriber = connection.GetSubscriber();
            messages = await _subscriber.SubscribeAsync(_channel);
            listening();
            while (true)
            {
                received((await messages.ReadAsync(lost.Token)).Message.ToString());
            }
        }
        finally
        {
            connection.ConnectionFailed -= OnFailed;
            _subscriber = null;
            if (messages is null)
            {
                // A subscription that failed stays registered, and would fill a queue that nobody reads once Redis is back.
                connection.GetSubscriber().Unsubscribe(_channel, flags: CommandFlags.FireAndForget);
            }

            messages?.Unsubscribe(CommandFlags.FireAndForget);
            await (isOwned ? connection.DisposeAsync() : ValueTask.CompletedTask);
        }
    }

    private static void Cancel(CancellationTokenSource source)
    {
        try
        {
            source.Cancel();
        }
        catch (ObjectDisposedException)
        {
            // The event was already on its way when listening ended.
        }
    }
}
