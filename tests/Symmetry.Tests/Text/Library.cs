using Microsoft.Extensions.DependencyInjection;
using Symmetry.Model;

namespace Symmetry.Tests.Text;

/// <summary>A model with every kind of value, and with properties whose names are also words of the syntax.</summary>
internal static class Library
{
    public static Service<Book> Books { get; } = new ServiceCollection()
        .AddSymmetry(s => s.UseInMemory().Add<Book>().Add<Author>()).BuildServiceProvider().GetRequiredService<Service<Book>>();

    public static EntityModel Entity => ((IEntityService)Books).Line.Entity;

    [Flags]
    public enum Binding
    {
        None = 0,
        Sewn = 1,
        Cloth = 2,
    }

    public sealed class Author
    {
        public int Id { get; set; }

        [IgnoreCase]
        public string? Name { get; set; }

        public List<Book> Books { get; set; } = [];
    }

    public sealed class Book
    {
        public int Id { get; set; }

        [Searchable]
        public string? Title { get; set; }

        public long? Year { get; set; }

        public decimal Price { get; set; }

        public float Height { get; set; }

        public double? Weight { get; set; }

        public ulong Sold { get; set; }

        public bool Not { get; set; }

        public bool? True { get; set; }

        public int C0 { get; set; }

        public Binding Binding { get; set; }

        public Guid Code { get; set; }

        public DateTime Printed { get; set; }

        [Utc]
        public DateTime? Scanned { get; set; }

        public DateTimeOffset Ordered { get; set; }

        public DateOnly Due { get; set; }

        public TimeOnly Opens { get; set; }

        public TimeSpan Loan { get; set; }

        public byte[]? Cover { get; set; }

        public List<string>? Tags { get; set; }

        public int? AuthorId { get; set; }

        public Author? Author { get; set; }
    }
}
