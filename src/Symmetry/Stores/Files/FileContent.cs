namespace Symmetry.Stores;

/// <summary>All that a file holds: its rows, and what their class has no place for.</summary>
internal sealed record FileContent(MemoryTable Table)
{
    public Dictionary<EntityKey, List<Leftover>> Leftovers { get; init; } = [];

    public bool HasComments { get; init; }
}

/// <summary>A member of a row that is written back as it was read, since the row's values do not tell all of it.</summary>
/// <param name="Property">Null if the class does not store the member.</param>
/// <param name="Value">What the property made of it. Once the property holds something else, the member is replaced.</param>
internal sealed record Leftover(string Name, byte[] Json, PropertyModel? Property = null, object? Value = null);

/// <summary>New content for a file.</summary>
/// <param name="Replaces">The hash of the content that it is based on.</param>
internal sealed record FileChange(string Name, byte[] Content, string Replaces)
{
    /// <summary>Taken before the file is moved into place, so that it is never that of somebody's later edit.</summary>
    public Stamp? Written { get; set; }
}

/// <summary>A file's size and time; both are zero if it does not exist.</summary>
internal sealed record Stamp(long Length, long Ticks)
{
    public static Stamp Of(string path) => new FileInfo(path) is { Exists: true } file ? new(file.Length, file.LastWriteTimeUtc.Ticks) : new(0, 0);
}
