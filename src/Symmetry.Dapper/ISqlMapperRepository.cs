namespace Symmetry;

/// <summary>
/// The repository of an entity, plus raw SQL on its store's connection and in the caller's transaction. Raw SQL passes no
/// access rule, hook, validation, soft delete or stamp.
/// </summary>
public interface ISqlMapperRepository<T> : IReadOnlyRepository<T>, IWriteOnlyRepository<T>
    where T : class
{
    /// <inheritdoc cref="QueryAsync{TResult}(string, object?, CancellationToken)"/>
    Task<List<T>> QueryAsync(string sql, object? parameters = null, CancellationToken cancellationToken = default);

    /// <summary>Runs SQL that only reads. Columns fill the members that the model would store in them; other members keep their initial values.</summary>
    /// <param name="parameters">An object or dictionary. A value is sent in the form of the column that it is named after, or else of its type.</param>
    Task<List<TResult>> QueryAsync<TResult>(string sql, object? parameters = null, CancellationToken cancellationToken = default);

    /// <summary>Runs SQL that writes and returns rows, all or none.</summary>
    /// <param name="changes">The entities whose rows it may change. Their live queries and caches hear of it on commit.</param>
    Task<List<TResult>> QueryAsync<TResult>(string sql, object? parameters, IEnumerable<Type> changes, CancellationToken cancellationToken = default);

    /// <summary>Runs SQL that changes rows of <typeparamref name="T"/>, all or none. Its live queries and caches hear of it on commit.</summary>
    /// <param name="parameters">An object or dictionary, or a list of them to run the SQL once for each.</param>
    /// <returns>How many rows it affected.</returns>
    Task<int> ExecuteAsync(string sql, object? parameters = null, CancellationToken cancellationToken = default);

    /// <inheritdoc cref="ExecuteAsync(string, object?, CancellationToken)"/>
    /// <param name="changes">All the entities whose rows it may change, instead of <typeparamref name="T"/>.</param>
    Task<int> ExecuteAsync(string sql, object? parameters, IEnumerable<Type> changes, CancellationToken cancellationToken = default);
}
