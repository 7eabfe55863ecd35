namespace Symmetry.Faults.Server;

public sealed class Order
{
    public int Id { get; set; }

    /// <summary>Chosen by the caller and not unique, so that a write which ran twice shows.</summary>
    public string Token { get; set; } = "";

    public List<Line> Lines { get; set; } = [];
}

public sealed class Line
{
    public int Id { get; set; }

    public int OrderId { get; set; }

    public Order Order { get; set; }
}

public sealed class Account : IVersioned
{
    public int Id { get; set; }

    public decimal Balance { get; set; }

    public long Version { get; set; }
}

public sealed class Transfer
{
    public int Id { get; set; }

    public int Payer { get; set; }

    public int Payee { get; set; }

    public decimal Amount { get; set; }
}

public sealed class Note
{
    public int Id { get; set; }

    public string Topic { get; set; } = "";

    public string Text { get; set; } = "";
}

/// <summary>The one entity that the server caches.</summary>
public sealed class Product
{
    public int Id { get; set; }

    public int Price { get; set; }
}

/// <summary>Deleting one stalls the server for good, inside the transaction.</summary>
public sealed class Trap
{
    public int Id { get; set; }
}
