using System.ComponentModel.DataAnnotations;
using Symmetry;

namespace MusicStore;

public class Customer
{
    public int CustomerId { get; set; }

    [Required, MaxLength(40)] public string FirstName { get; set; } = "";
    [Required, MaxLength(20)] public string LastName { get; set; } = "";
    [MaxLength(80)] public string? Company { get; set; }
    [MaxLength(70)] public string? Address { get; set; }
    [MaxLength(40)] public string? City { get; set; }
    [MaxLength(40)] public string? State { get; set; }
    [MaxLength(40)] public string? Country { get; set; }
    [MaxLength(10)] public string? PostalCode { get; set; }
    [MaxLength(24)] public string? Phone { get; set; }
    [MaxLength(24)] public string? Fax { get; set; }
    [Required, MaxLength(60)] public string Email { get; set; } = "";

    public int? SupportRepId { get; set; }
}

public class Invoice
{
    public int InvoiceId { get; set; }
    public int CustomerId { get; set; }
    public DateTime InvoiceDate { get; set; }

    [MaxLength(70)] public string? BillingAddress { get; set; }
    [MaxLength(40)] public string? BillingCity { get; set; }
    [MaxLength(40)] public string? BillingState { get; set; }
    [MaxLength(40)] public string? BillingCountry { get; set; }
    [MaxLength(10)] public string? BillingPostalCode { get; set; }
    [Scale(2)] public decimal Total { get; set; }

    public Customer? Customer { get; set; }
    public List<InvoiceLine> Lines { get; set; } = [];
}

public class InvoiceLine
{
    public int InvoiceLineId { get; set; }
    public int InvoiceId { get; set; }
    public int TrackId { get; set; }
    [Scale(2)] public decimal UnitPrice { get; set; }
    public int Quantity { get; set; }

    public Invoice? Invoice { get; set; }
    public Track? Track { get; set; }
}
