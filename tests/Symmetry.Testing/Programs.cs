using System.Diagnostics.CodeAnalysis;
using Xunit;

namespace Symmetry.Testing;

/// <summary>Finds the installed programs that tests run.</summary>
public static class Programs
{
    /// <summary>Looks in these folders, then on the path and where servers are usually kept.</summary>
    public static string Find(string name, params IEnumerable<string> folders) =>
        folders.Concat(Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? []).Concat(["/usr/sbin", "/usr/local/sbin"])
            .Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);

    /// <summary>The program's path. Without it the test is <see cref="Missing"/> something.</summary>
    public static string Require(string name, params IEnumerable<string> folders)
    {
        var path = Find(name, folders);
        if (path is null)
        {
            Missing($"{name} is not installed.");
        }

        return path;
    }

    /// <summary>Skips the test, or fails it under <c>SYMMETRY_REQUIRE_SERVERS=1</c>.</summary>
    [DoesNotReturn]
    public static void Missing(string reason)
    {
        Assert.SkipUnless(Environment.GetEnvironmentVariable("SYMMETRY_REQUIRE_SERVERS") == "1", reason);
        Assert.Fail($"{reason} SYMMETRY_REQUIRE_SERVERS=1 does not let the test be skipped.");
    }
}
