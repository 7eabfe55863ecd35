using System.Diagnostics.Metrics;

namespace Symmetry;

/// <summary>The core's instruments. Each measurement is tagged with <c>symmetry.store</c>.</summary>
internal static class Telemetry
{
    private static readonly Meter Meter = new("Symmetry");

    public static UpDownCounter<long> Subscriptions { get; } = Meter.CreateUpDownCounter<long>("symmetry.live.subscriptions", "{subscription}", "Live queries being watched.");

    public static Counter<long> LiveReads { get; } = Meter.CreateCounter<long>("symmetry.live.reads", "{read}", "Reads made to keep live queries current.");

    public static Counter<long> CacheReads { get; } = Meter.CreateCounter<long>("symmetry.cache.reads", "{read}", "Reads that went through the cache.");

    public static Counter<long> CacheMisses { get; } = Meter.CreateCounter<long>("symmetry.cache.misses", "{read}", "Reads that the cache passed on to the store.");

    public static KeyValuePair<string, object?> Tag(string store) => new("symmetry.store", store);
}
