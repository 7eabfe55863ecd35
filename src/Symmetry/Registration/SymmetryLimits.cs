namespace Symmetry;

/// <summary>How much one call may ask for. Going past a limit is a <see cref="LimitExceededException"/>, never a truncated result.</summary>
public sealed class SymmetryLimits
{
    /// <summary>Values in one list that a filter tests against.</summary>
    public int MaxListValues { get; set; } = 50_000;

    /// <summary>Comparisons, sort keys and selected columns in one query.</summary>
    public int MaxFilterTerms { get; set; } = 5_000;

    /// <summary>Levels of nesting in a filter. A chain of <c>and</c>, or of <c>or</c>, is one level.</summary>
    public int MaxFilterDepth { get; set; } = 64;

    /// <summary>Levels of include, and relations followed in a row.</summary>
    public int MaxIncludeDepth { get; set; } = 5;

    /// <summary>Related rows in one result. A row that is included under several others counts once for each.</summary>
    public int MaxIncludedRows { get; set; } = 100_000;

    /// <summary>Rows that a set-based write may load, where a hook or a validator has to see each.</summary>
    public int MaxCheckedRows { get; set; } = 10_000;

    /// <summary>Rows on one page over HTTP. The client walks pages by itself.</summary>
    public int MaxPageSize { get; set; } = 1_000;

    /// <summary>Changes in one write request over HTTP.</summary>
    public int MaxRowsPerRequest { get; set; } = 50_000;

    public long MaxRequestBytes { get; set; } = 30_000_000;

    /// <summary>Rows in the result of a live query, all of which are read and sent again on each change.</summary>
    public int MaxLiveRows { get; set; } = 10_000;

    /// <summary>Live queries on one stream.</summary>
    public int MaxSubscriptionsPerConnection { get; set; } = 100;

    /// <summary>Live queries of one user on one server, over all streams. Anonymous users count by address.</summary>
    public int MaxSubscriptionsPerUser { get; set; } = 1_000;

    /// <summary>How long one statement, or a wait for another writer, may take.</summary>
    public TimeSpan StatementTimeout { get; set; } = TimeSpan.FromSeconds(30);

    /// <summary>How long the outcome of a write request is kept for a repeat of it.</summary>
    public TimeSpan ReceiptLifetime { get; set; } = TimeSpan.FromHours(24);

    internal void CheckListValues(long count) =>
        LimitExceededException.ThrowIfOver(count, MaxListValues, nameof(MaxListValues), "A list in the filter has too many values", "Split it over several queries");

    internal void CheckTerms(long count) =>
        LimitExceededException.ThrowIfOver(count, MaxFilterTerms, nameof(MaxFilterTerms), "The query has too many terms", "Test against a list instead");

    internal void CheckDepth(long depth) =>
        LimitExceededException.ThrowIfOver(depth, MaxFilterDepth, nameof(MaxFilterDepth), "The filter is nested too deeply", "Flatten it");

    internal void CheckIncludeDepth(long depth) =>
        LimitExceededException.ThrowIfOver(depth, MaxIncludeDepth, nameof(MaxIncludeDepth), "The query follows too many relations in a row", "Read the deeper rows separately");

    internal void CheckIncludedRows(long count) =>
        LimitExceededException.ThrowIfOver(count, MaxIncludedRows, nameof(MaxIncludedRows), "The includes bring in too many rows", "Read a smaller page or filter them");

    internal void CheckLiveRows(long count) =>
        LimitExceededException.ThrowIfOver(count, MaxLiveRows, nameof(MaxLiveRows), "The live query has too many rows", "Watch a page, or narrow the filter");

    internal void CheckCheckedRows(long count, EntityModel entity) => LimitExceededException.ThrowIfOver(
        count, MaxCheckedRows, nameof(MaxCheckedRows), $"Too many rows of {entity.Name} match, since each has to be loaded and checked", "Narrow the filter");
}
