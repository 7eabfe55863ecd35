using System.ComponentModel.DataAnnotations;

namespace Symmetry.AccessTests;

public sealed record Note : ISoftDelete
{
    public int Id { get; set; }

    public string? Owner { get; set; }

    [Searchable]
    public string? Title { get; set; }

    [Indexed]
    public long? Score { get; set; }

    [Searchable]
    public string? Secret { get; set; }

    public bool Approved { get; set; }

    public bool IsDeleted { get; set; }

    public int? ProjectId { get; set; }

    public Project? Project { get; set; }

    public int? VaultId { get; set; }

    public Vault? Vault { get; set; }
}

public sealed record Project
{
    public int Id { get; set; }

    public string? Owner { get; set; }

    [Searchable]
    public string? Name { get; set; }

    public long? Size { get; set; }

    public long? Budget { get; set; }

    public List<Note>? Notes { get; set; }
}

/// <summary>Is given no <c>Allow</c>.</summary>
public sealed record Vault
{
    public int Id { get; set; }

    public string? Code { get; set; }
}

public sealed record Contract : IVersioned
{
    public int Id { get; set; }

    public string? Title { get; set; }

    [Required]
    public string? Terms { get; set; }

    public long Version { get; set; }
}
