using System.ComponentModel.DataAnnotations;

namespace Symmetry.Tests.Files;

[TableName("Pets")]
public sealed class Pet
{
    public int Id { get; set; }

    [Required]
    public string? Name { get; set; }

    public int Legs { get; set; } = 4;

    [Scale(2)]
    public decimal Weight { get; set; }

    public DateOnly? Born { get; set; }

    public DayOfWeek BathDay { get; set; }

    [Unique]
    public string? Chip { get; set; }

    public Collar? Collar { get; set; }
}

public sealed record Collar(string Colour);

public sealed class Visit
{
    public int Id { get; set; }

    public int PetId { get; set; }

    public Pet? Pet { get; set; }
}
