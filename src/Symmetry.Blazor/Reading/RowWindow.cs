namespace Symmetry.Blazor;

/// <summary>The rows in view: a page, or what a scrolling list shows.</summary>
internal readonly record struct RowWindow(int Start, int Count)
{
    public static RowWindow OfPage(int page, int size) => new(int.CreateSaturating((long)page * size), size);

    public bool Covers(RowWindow other) => Start <= other.Start && (long)other.Start + other.Count <= (long)Start + Count;
}
