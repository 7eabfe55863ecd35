namespace Symmetry;

public static class JsonFilesExtensions
{
    /// <summary>
    /// Keeps each entity in a readable JSON file, for small apps. All rows are held in memory, a commit rewrites the files that
    /// it changes, and only one process can use the folder at a time.
    /// </summary>
    /// <param name="folder">It is created if need be. A relative path starts at the current directory.</param>
    public static SymmetryBuilder UseJsonFiles(this SymmetryBuilder builder, string folder)
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentException.ThrowIfNullOrWhiteSpace(folder);
        var path = Path.GetFullPath(folder);
        return builder.UseStore(context => new JsonFileStore(context, path));
    }
}
