namespace Symmetry;

/// <summary>
/// One entity's view of a store and of the rules above it, for the current user. It is what a <see cref="Service{T}"/> is
/// made from. To add a kind of database, derive from <see cref="Store"/> instead.
/// </summary>
public interface IDataStore<T>
    where T : class
{
    internal EntityView View { get; }
}

internal sealed record EntityView(EntityModel Entity, Backend Backend, ErrorPolicy ErrorPolicy = ErrorPolicy.Throw);

internal sealed record DataStore<T>(EntityView View) : IDataStore<T>
    where T : class;
