namespace Symmetry;

/// <summary>
/// Collects changes to any entities, and commits them in one transaction and one request. A new child takes its new
/// parent's key through a navigation between the two; both must be added. Rows are read when the commit starts.
/// </summary>
public interface IUnitOfWork
{
    IUnitOfWork Add<T>(T entity)
        where T : class;

    IUnitOfWork Update<T>(T entity)
        where T : class;

    IUnitOfWork Upsert<T>(T entity)
        where T : class;

    /// <summary>Deletes the row with this entity's key, if there is one.</summary>
    IUnitOfWork Delete<T>(T entity)
        where T : class;

    /// <summary>Deletes the row with this key, if there is one.</summary>
    IUnitOfWork Delete<T>(EntityKey id)
        where T : class;

    /// <summary>
    /// Commits all or none, and on success starts afresh. A failure tells its <see cref="SymmetryException.ChangeIndex"/>,
    /// and leaves the changes collected and the caller's objects as they were.
    /// </summary>
    /// <exception cref="InvalidOperationException">The changes span stores. Nothing was written.</exception>
    Task CommitAsync(CancellationToken cancellationToken = default);

    /// <summary>Commits to each store in turn, in the order of each one's first change, after validating all. It is not atomic across stores.</summary>
    /// <exception cref="PartialCommitException">Some stores committed. Their changes are no longer collected; the others are.</exception>
    Task CommitInOrderAsync(CancellationToken cancellationToken = default);
}
