using StackExchange.Redis;
using Symmetry.Redis;

namespace Symmetry;

public static class RedisChangeFeedExtensions
{
    /// <summary>Tells the other servers of this store about each commit through Redis. The app starts and runs while Redis is down.</summary>
    /// <param name="channel">By default <c>symmetry:</c> and the store's name. Apps that share a Redis but not a database need one each.</param>
    public static SymmetryBuilder UseRedisChangeFeed(this SymmetryBuilder builder, string connection, string? channel = null)
    {
        var options = ConfigurationOptions.Parse(connection);
        return builder.UseChangeFeed((context, _) => new RedisChangeFeed(async () => await ConnectionMultiplexer.ConnectAsync(options), isOwned: true, channel ?? $"symmetry:{context.Name}"));
    }

    /// <summary>Tells the other servers of this store about each commit through the app's own Redis connection, which it leaves open.</summary>
    /// <param name="channel">By default <c>symmetry:</c> and the store's name. Apps that share a Redis but not a database need one each.</param>
    public static SymmetryBuilder UseRedisChangeFeed(this SymmetryBuilder builder, IConnectionMultiplexer connection, string? channel = null)
    {
        ArgumentNullException.ThrowIfNull(connection);
        return builder.UseChangeFeed((context, _) => new RedisChangeFeed(() => Task.FromResult(connection), isOwned: false, channel ?? $"symmetry:{context.Name}"));
    }
}
