using System.ComponentModel.DataAnnotations;
using Symmetry;

namespace Aot.Shared;

public enum Genre
{
    Fiction,
    Science,
}

public abstract class Entity : IVersioned
{
    public int Id { get; set; }

    public long Version { get; private set; }
}

public sealed class Author : Entity
{
    [Searchable, Unique, Required, MaxLength(40)]
    public string Name { get; set; } = "";

    public List<Book> Books { get; } = [];
}

public sealed class Book : Entity
{
    [Searchable, MinLength(1)]
    public required string Title { get; init; }

    public int AuthorId { get; set; }

    public Author? Author { get; set; }

    [Searchable]
    public Genre? Genre { get; set; }

    [Scale(2)]
    public decimal Price { get; set; }

    public int Stock { get; set; }

    public DateOnly Published { get; set; }

    public Edition? Edition { get; set; }

    public HashSet<Sale> Sales { get; set; } = [];
}

/// <summary>Stored as JSON.</summary>
public sealed record Edition(string Language, Size Size, Dictionary<Genre, int?[]> Shelves);

public readonly record struct Size(int Pages, double Grams);

public sealed record Sale(Guid Id, int BookId, int Copies, [MaxLength(40)] string Buyer)
{
    public Book? Book { get; init; }
}
