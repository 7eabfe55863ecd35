using System.ComponentModel.DataAnnotations;

namespace Symmetry.Stores;

/// <summary>
/// The record that a request was committed, written in that request's own transaction so that a repeat gets the first
/// outcome. It is public only so that a store with a model of its own, such as EF Core, can map it.
/// </summary>
[TableName("SymmetryReceipts")]
public sealed class Receipt
{
    /// <summary>A hash of the user and the request's <c>Idempotency-Key</c>.</summary>
    [StringLength(64)]
    public string Id { get; set; } = "";

    /// <summary>A hash of what the request asked for.</summary>
    [StringLength(64)]
    public string Fingerprint { get; set; } = "";

    /// <summary>JSON: for each change, <c>[kind, count, row]</c>.</summary>
    public string Outcome { get; set; } = "";

    [Indexed, Utc]
    public DateTime ExpiresAt { get; set; }
}
