using Microsoft.Extensions.DependencyInjection;
using Symmetry.Conformance;
using Symmetry.Queries;
using Symmetry.Stores;

namespace Symmetry.Tests.Live;

/// <summary>An app on the memory store, whose reads outside transactions can be counted, held back and failed.</summary>
internal sealed class ObservedApp : IAsyncDisposable
{
    private readonly ServiceProvider _root;
    private int _reads;

    public ObservedApp(Action<SymmetryBuilder> configure = null) => _root = new ServiceCollection().AddSymmetry(s =>
    {
        s.UseStore(context => new Observed(context, this)).Add<Person>().Add<Artist>().Add<Album>().Add<Track>();
        configure?.Invoke(s);
    }).BuildServiceProvider();

    public IServiceProvider Services => _root;

    public int Reads => _reads;

    /// <summary>Runs after a read has its rows, and before it returns them.</summary>
    public Func<QuerySpec, Task> AfterRead { get; set; } = _ => Task.CompletedTask;

    public Service<T> Of<T>()
        where T : class => _root.GetRequiredService<Service<T>>();

    public ValueTask DisposeAsync() => _root.DisposeAsync();

    private sealed class Observed(StoreContext context, ObservedApp app) : MemoryStore(context)
    {
        public override async ValueTask<IReadOnlyList<object[]>> ReadAsync(QuerySpec query, CancellationToken cancellationToken)
        {
            Interlocked.Increment(ref app._reads);
            var rows = await base.ReadAsync(query, cancellationToken);
            await app.AfterRead(query);
            return rows;
        }
    }
}
