namespace Symmetry;

/// <summary>
/// The stores that configuration may choose between. <c>InMemory</c> (or <c>Memory</c>) and <c>JsonFiles</c> are built in. The
/// app names the others itself, so that nothing is loaded by name and trimming sees every store that can be used.
/// </summary>
public sealed class StoreProviders
{
    private readonly Dictionary<string, Provider> _known = new(StringComparer.OrdinalIgnoreCase);

    internal StoreProviders() => Add("InMemory", store => store.UseInMemory())
        .Add("Memory", store => store.UseInMemory())
        .Add("JsonFiles", (store, folder) => store.UseJsonFiles(folder));

    internal IEnumerable<string> Names => _known.Keys.Order(StringComparer.OrdinalIgnoreCase);

    /// <summary>Adds a store that takes the configured connection string. It replaces any other of that name.</summary>
    public StoreProviders Add(string name, Action<SymmetryBuilder, string> use)
    {
        ArgumentNullException.ThrowIfNull(use);
        return Add(name, new Provider(use, NeedsConnectionString: true));
    }

    /// <summary>Adds a store that needs no connection string. It replaces any other of that name.</summary>
    public StoreProviders Add(string name, Action<SymmetryBuilder> use)
    {
        ArgumentNullException.ThrowIfNull(use);
        return Add(name, new Provider((store, _) => use(store), NeedsConnectionString: false));
    }

    internal Provider? Find(string name) => _known.GetValueOrDefault(name.Trim());

    private StoreProviders Add(string name, Provider provider)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        _known[name.Trim()] = provider;
        return this;
    }

    internal sealed record Provider(Action<SymmetryBuilder, string> Use, bool NeedsConnectionString);
}
