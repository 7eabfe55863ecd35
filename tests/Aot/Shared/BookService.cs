using Symmetry;

namespace Aot.Shared;

/// <summary>Its hooks are found through <see cref="Delegate.Method"/>, which Native AOT must be able to answer.</summary>
public sealed class BookService(IDataStore<Book> store) : Service<Book>(store)
{
    protected override Task<Query<Book>> OnQuery(Query<Book> query, CancellationToken cancellationToken) =>
        Task.FromResult(query.Where(book => book.Title != "Withdrawn"));

    protected override Task OnSave(Book entity, CancellationToken cancellationToken) =>
        entity.Price < 0 ? throw new InvalidEntityException(nameof(Book.Price), "A price cannot be negative.") : Task.CompletedTask;
}
