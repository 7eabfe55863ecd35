namespace Symmetry.Conformance;

/// <summary>Cases on five orders, of which only the third is Ann's and the last is nobody's.</summary>
internal abstract class OrderCases : Cases
{
    protected Service<Order> Orders => Service<Order>();

    protected static Task<AccessDeniedException> Denied(Func<Task> call) => Assert.ThrowsAsync<AccessDeniedException>(call);

    /// <summary>Stores the orders, each with one line and all in one shop, and signs Ann in.</summary>
    protected async Task<List<Order>> GivenOrdersAsync()
    {
        await OnServer<Shop>().AddAsync(new Shop { Id = 1 });
        var orders = await OnServer<Order>().AddRangeAsync(new[] { "bob", "bob", "ann", "Ann", null }.Select((owner, i) =>
            new Order { Id = i + 1, OwnerId = owner, Item = owner == "ann" ? "Tea" : "Secret", Total = 10, Margin = 777, Remark = "confidential", ShopId = 1 }));
        await OnServer<OrderLine>().AddRangeAsync(orders.Select(order => new OrderLine { Id = order.Id, OrderId = order.Id }));
        Stage.SignIn(Users.Ann);
        return orders;
    }
}
