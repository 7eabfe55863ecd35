namespace Symmetry.Testing;

/// <summary>A temporary folder that is deleted with all that it holds.</summary>
public sealed class ThrowawayFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("symmetry-").FullName;

    public string File(string name) => System.IO.Path.Combine(Path, name);

    public void Dispose()
    {
        if (Directory.Exists(Path))
        {
            Directory.Delete(Path, recursive: true);
        }
    }
}
