using Symmetry.Conformance;

namespace Symmetry.Tests.Stores;

public sealed class MemoryConformance : ConformanceSuite
{
    protected override Task<StoreUnderTest> StartAsync(SuiteSetup setup) => Task.FromResult(setup.InProcess(s => s.UseInMemory()));
}
