using System.ComponentModel.DataAnnotations.Schema;

namespace Symmetry.EntityFrameworkCore.Tests;

public sealed class Ward
{
    public string Code { get; set; } = "";

    public int Beds { get; set; }

    public List<Patient> Patients { get; set; } = [];
}

public sealed class Patient
{
    public int Id { get; set; }

    [Searchable]
    public string Name { get; set; } = "";

    public Urgency Urgency { get; set; }

    public string Secret { get; set; } = "";

    public decimal Fee { get; set; }

    public int Floor { get; set; }

    public DateTime Admitted { get; set; }

    public Address? Address { get; set; }

    public string? WardCode { get; set; }

    [ForeignKey(nameof(WardCode))]
    public Ward? Ward { get; set; }
}

public sealed class Address
{
    public string Town { get; set; } = "";
}

/// <summary>Its names sort otherwise than its numbers.</summary>
public enum Urgency
{
    Low,
    High,
}
