namespace Symmetry.Faults.Server;

public enum Engine
{
    Sqlite,
    PostgreSql,
    JsonFiles,
}

public enum FeedKind
{
    None,
    PostgreSql,
    Redis,
}

/// <summary>How a test wants its server. It travels as JSON, in the one argument.</summary>
/// <param name="Location">A connection string, or a folder.</param>
public sealed record Settings(Engine Engine, string Location)
{
    public int Port { get; init; }

    public bool EnsuresSchema { get; init; } = true;

    public string Replica { get; init; }

    public FeedKind Feed { get; init; }

    public string Redis { get; init; }

    public bool CachesInRedis { get; init; }

    public TimeSpan ClockAhead { get; init; }
}
