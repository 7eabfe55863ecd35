namespace Symmetry;

/// <summary>Which page to read. The first is 0.</summary>
public sealed record PagingInfo
{
    public int Page { get; set; }

    public int PageSize { get; set; } = 25;

    /// <summary>Where the page before this one ended. When it is set, it decides where this page starts, and <see cref="Page"/> does not.</summary>
    public string? Cursor { get; init; }
}
