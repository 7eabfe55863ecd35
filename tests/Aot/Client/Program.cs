using Aot.Client;
using Aot.Shared;
using Microsoft.Extensions.DependencyInjection;
using Symmetry;

await using var provider = new ServiceCollection().AddSymmetry(s => s.UseInMemory().AddAssemblyOf<Book>().AddAssemblyOf<DataChecks>()).BuildServiceProvider();
await provider.GetRequiredService<DataChecks>().RunAsync();
