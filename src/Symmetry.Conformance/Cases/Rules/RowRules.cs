namespace Symmetry.Conformance;

internal sealed class RowRules : OrderCases
{
    public async Task Reads_counts_and_totals_see_only_the_rows_of_the_user()
    {
        await GivenOrdersAsync();
        var page = await Orders.Query().ToPageAsync(new PagingInfo { PageSize = 1 });

        Assert.Equal((3, 1, null), (page.Items[0].Id, page.TotalCount, page.Next));
        Assert.Null(await Orders.GetAsync(1));
        Assert.Empty(await Orders.SearchAsync("secret"));
        Assert.Equal((1, 10m), (await Orders.CountAsync(o => o.Id == 1 || o.Id > 1), await Orders.Query().SumAsync(o => o.Total)));
        Same(["ann"], await Orders.Query().GroupBy(o => o.OwnerId).Select(g => g.Key).ToListAsync());

        Stage.SignIn(Users.Admin);
        Assert.Equal(5, await Orders.CountAsync());
    }

    public async Task Through_a_relation_the_rows_of_others_look_missing()
    {
        await GivenOrdersAsync();
        var (shops, lines) = (Service<Shop>(), Service<OrderLine>());

        Assert.Equal(3, Assert.Single((await shops.Query().Include(s => s.Orders).SingleOrDefaultAsync())!.Orders).Id);
        Assert.True(await shops.AnyAsync(s => s.Orders.Count == 1 && s.Orders.All(o => o.Item == "Tea")));
        Same([null, null, "Tea", null, null], (await lines.Query().Include(l => l.Order).ToListAsync()).Select(l => l.Order?.Item));
        Same([null, null, "Tea", null, null], await lines.Query().Select(l => l.Order!.Item).ToListAsync());
        Same([1, 2, 4, 5, 3], (await WalkAsync(lines.Query().OrderBy(l => l.Order!.OwnerId), 2)).Select(l => l.Id));
        Assert.Equal((0, 4), (await lines.CountAsync(l => l.Order!.Item == "Secret"), await lines.CountAsync(l => l.Order == null)));
        Assert.Equal(0, await lines.DeleteManyAsync(l => l.Order!.OwnerId == "bob"));
    }

    public async Task A_user_who_lacks_the_claim_sees_no_rows_not_those_with_no_owner()
    {
        await GivenOrdersAsync();
        Stage.SignIn(Users.Nameless);
        Assert.Empty(await Orders.GetAsync());
        await Denied(() => Orders.AddAsync(new Order()));
    }

    public async Task The_row_of_another_cannot_be_changed_whoever_the_body_says_owns_it()
    {
        var orders = await GivenOrdersAsync();
        await OnServer<OrderLine>().DeleteManyAsync(l => true);

        await Assert.ThrowsAsync<NotFoundException>(() => Orders.UpdateAsync(new Order { Id = 1, OwnerId = "ann", Version = 1 }));
        await Assert.ThrowsAsync<NotFoundException>(() => Orders.RemoveAsync(1));
        Assert.False(await Orders.DeleteAsync(1));
        Assert.Equal((0, 0), (await Orders.UpdateManyAsync(o => o.Id != 3, s => s.Set(o => o.Total, 0)), await Orders.DeleteManyAsync(o => o.Id != 3)));
        Shown.Equal(orders, await OnServer<Order>().GetAsync());
    }

    public async Task An_add_or_upsert_with_the_key_of_the_row_of_another_is_refused_and_tells_nothing()
    {
        var orders = await GivenOrdersAsync();
        var thief = new Order { Id = 1, OwnerId = "ann", Version = 1 };

        await Assert.AllAsync<Func<Task>>([() => Orders.AddAsync(thief), () => Orders.UpsertAsync(thief)], async save =>
            Assert.DoesNotMatch("Secret|bob", (await Denied(save)).Message));
        Shown.Equal(orders, await OnServer<Order>().GetAsync());
    }

    public async Task A_row_cannot_be_made_for_another_or_given_away()
    {
        var orders = await GivenOrdersAsync();
        await Denied(() => Orders.AddAsync(new Order { OwnerId = "bob" }));
        await Denied(() => Orders.UpdateAsync(new Order { Id = 3, OwnerId = "bob", Version = 1 }));
        await Denied(() => Orders.UpdateManyAsync(o => true, s => s.Set(o => o.OwnerId, "bob")));
        Shown.Equal(orders, await OnServer<Order>().GetAsync());
    }

    public async Task A_reference_to_the_row_of_another_is_refused_as_one_to_a_missing_row_is()
    {
        await GivenOrdersAsync();
        var lines = Service<OrderLine>();
        var missing = await Conflict(ConflictKind.Reference, () => lines.AddAsync(new OrderLine { OrderId = 404 }));

        Assert.Equal(missing.Message, (await Conflict(ConflictKind.Reference, () => lines.AddAsync(new OrderLine { OrderId = 1 }))).Message);
        await Conflict(ConflictKind.Reference, () => lines.UpdateManyAsync(l => l.Id == 3, s => s.Set(l => l.OrderId, 1)));
        Assert.Equal(3, (await lines.AddAsync(new OrderLine { OrderId = 3 })).OrderId);
    }
}
