using System.ComponentModel.DataAnnotations;
using Symmetry;

namespace Aot.Shared;

public sealed record Cart([MinLength(1)] List<CartLine> Lines);

public sealed record CartLine(int BookId, [Range(1, 9)] int Copies);

[RemoteService]
public interface ICheckout
{
    Task<List<Sale>> BuyAsync(Cart cart, [MaxLength(40)] string buyer, CancellationToken cancellationToken = default);

    ValueTask<decimal> TakingsAsync();
}

[RemoteService]
public interface IAuthors : IReadOnlyRepository<Author>
{
    [SafeToRepeat]
    Task<Author?> WithBooksAsync(string name, Genre? genre = null);
}
