namespace Symmetry.Faults.Server;

/// <summary>Holds a transaction open for the test to kill, after saying how many orders it has written by then.</summary>
internal sealed class TrapService(IDataStore<Trap> store, Service<Order> orders) : Service<Trap>(store)
{
    protected override async Task OnDelete(Trap entity, CancellationToken cancellationToken)
    {
        Console.WriteLine($"Trapped orders: {await orders.CountAsync(order => order.Token == "trapped", cancellationToken)}");
        await Task.Delay(Timeout.Infinite, cancellationToken);
    }
}
