using System.Collections.Concurrent;

namespace Symmetry.Faults.Tests.Parts;

internal static class Ports
{
    private static readonly ConcurrentDictionary<int, bool> Taken = [];

    /// <summary>A free port that no other test here gets, even while its server is down.</summary>
    public static int Take() => ThrowawayProcess.FreePort() is var port && Taken.TryAdd(port, true) ? port : Take();
}
