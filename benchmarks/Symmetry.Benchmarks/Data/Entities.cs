using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;

namespace Symmetry.Benchmarks;

/// <summary>The columns of every table here. They have one-word names, so that no contender needs a naming convention.</summary>
public abstract record Goods
{
    [Column("id")]
    public int Id { get; set; }

    [Column("name"), Required, StringLength(100)]
    public string Name { get; set; } = "";

    [Column("category")]
    public int Category { get; set; }

    [Column("price")]
    public decimal Price { get; set; }

    [Column("stock"), Range(0, 1_000_000)]
    public int Stock { get; set; }

    [Column("created")]
    public DateTime Created { get; set; }

    [Column("active")]
    public bool Active { get; set; }

    [Column("note")]
    public string? Note { get; set; }

    public static T Sample<T>(int n)
        where T : Goods, new() => new()
        {
            Name = $"Item number {n}",
            Category = (n % 100) + 1,
            Price = n * 37L % 10_007 / 100m,
            Stock = (int)(n * 7_919L % 1_000_000),
            Created = new DateTime(2030, 1, 1).AddSeconds(n),
            Active = n % 3 != 0,
            Note = n % 4 == 0 ? null : "A short note",
        };
}

/// <summary>100,000 rows, only ever read.</summary>
[Table("item"), TableName("items")]
public sealed record Item : Goods;

/// <summary>Emptied before each write measurement.</summary>
[Table("draft"), TableName("drafts")]
public sealed record Draft : Goods;

/// <summary>1,000,000 rows.</summary>
[Table("archived")]
public sealed record Archived : Goods;

[Table("shelf")]
public sealed class Shelf
{
    [Column("id")]
    public int Id { get; set; }

    [Column("name")]
    public string Name { get; set; } = "";

    [ForeignKey(nameof(Item.Category))]
    public List<Item> Items { get; set; } = [];
}
