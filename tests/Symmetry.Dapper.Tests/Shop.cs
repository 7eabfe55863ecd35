using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;

namespace Symmetry.Dapper.Tests;

public sealed class StockItem
{
    public int Id { get; set; }

    [Column("title"), Unique, MaxLength(50)]
    public string Name { get; set; } = "";

    [Scale(2)]
    public decimal UnitPrice { get; set; }

    public Grade Grade { get; set; }

    public Barcode Barcode { get; set; }

    [Utc]
    public DateTime CheckedAt { get; set; }

    public DateOnly? BestBefore { get; set; }

    public TimeSpan ShelfLife { get; set; }

    public bool IsFragile { get; set; }

    public List<string> Tags { get; set; } = [];
}

public sealed class Supplier
{
    public int Id { get; set; }

    public string Name { get; set; } = "";
}

public readonly record struct Barcode(Guid Value);

public enum Grade
{
    Plain,
    Fine,
}

public sealed class StockService(IDataStore<StockItem> store) : Service<StockItem>(store)
{
    public List<Exception> Failures { get; } = [];

    protected override Task OnSave(StockItem entity, CancellationToken cancellationToken) => Task.FromResult(entity.Name = entity.Name.Trim());

    protected override Task OnException(Exception exception)
    {
        Failures.Add(exception);
        return Task.CompletedTask;
    }
}
