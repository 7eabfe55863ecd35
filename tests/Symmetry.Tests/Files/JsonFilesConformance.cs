using Symmetry.Conformance;

namespace Symmetry.Tests.Files;

public sealed class JsonFilesConformance : ConformanceSuite
{
    protected override Task<StoreUnderTest> StartAsync(SuiteSetup setup)
    {
        var folder = new Folder();
        return Task.FromResult(setup.InProcess(s => s.UseJsonFiles(folder.Location)) with { Stopped = () => Task.Run(folder.Dispose) });
    }
}
