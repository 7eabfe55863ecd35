using Symmetry;

namespace MusicStore.Server;

internal sealed class Checkout(Service<Track> tracks, Service<Customer> customers, IUnitOfWork work, CurrentUser user) : ICheckout
{
    public async Task<int> PlaceOrderAsync(int[] trackIds, CancellationToken cancellationToken = default)
    {
        var customer = await customers.GetAsync((await user.GetAsync()).CustomerId() ?? 0, cancellationToken)
            ?? throw new NotFoundException("This account has no customer record, so it cannot order. Sign in with another.");

        // The prices are the store's, whatever the browser believes.
        var bought = await tracks.FindAsync(track => trackIds.Contains(track.TrackId), cancellationToken);
        if (bought.Count == 0 || bought.Count < trackIds.Distinct().Count())
        {
            throw new ConflictException("A track in the order is no longer for sale. Check the cart, and order again.");
        }

        var invoice = AddInvoice(work, customer, bought, DateTime.Now);

        // No user may write an invoice, so the store does.
        using (user.ActAsSystem())
        {
            await work.CommitAsync(cancellationToken);
        }

        return invoice.InvoiceId;
    }

    /// <summary>The invoice and its lines are committed together, and the lines take the invoice's new key.</summary>
    public static Invoice AddInvoice(IUnitOfWork work, Customer customer, IReadOnlyList<Track> bought, DateTime date)
    {
        var invoice = new Invoice
        {
            Customer = customer,
            InvoiceDate = date.AddTicks(-(date.Ticks % TimeSpan.TicksPerSecond)),
            BillingAddress = customer.Address,
            BillingCity = customer.City,
            BillingState = customer.State,
            BillingCountry = customer.Country,
            BillingPostalCode = customer.PostalCode,
            Total = bought.Sum(track => track.UnitPrice),
            Lines = [.. bought.Select(track => new InvoiceLine { Track = track, UnitPrice = track.UnitPrice, Quantity = 1 })],
        };
        work.Add(invoice);
        invoice.Lines.ForEach(line => work.Add(line));
        return invoice;
    }
}
