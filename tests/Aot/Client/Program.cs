using Aot.Client;
using Aot.Shared;
using Microsoft.Extensions.DependencyInjection;
using Symmetry;

// Given a server's address it calls that, and given none it uses the memory store.
var server = args is [var address] ? new Uri(address) : null;
await using var provider = new ServiceCollection()
    .AddSymmetry(s => (server is null ? s.UseInMemory() : s.UseHttp(server)).AddAssemblyOf<Book>().AddAssemblyOf<DataChecks>())
    .BuildServiceProvider();

await provider.GetRequiredService<DataChecks>().RunAsync();
if (server is not null)
{
    await provider.GetRequiredService<RemoteChecks>().RunAsync();
}
