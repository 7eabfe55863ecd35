namespace Symmetry.Conformance;

internal sealed class Grants : OrderCases
{
    public async Task What_is_not_allowed_is_denied_with_401_for_the_anonymous_and_403_for_others()
    {
        var shops = Service<Shop>();
        await OnServer<Shop>().AddAsync(new Shop { Id = 1 });
        Assert.Single(await shops.GetAsync());
        Assert.Equal(401, (await Denied(() => shops.AddAsync(new Shop()))).StatusCode);

        Stage.SignIn(Users.Ann);
        shops = Service<Shop>();
        Func<Task>[] writes =
        [
            () => shops.AddAsync(new Shop()),
            () => shops.UpdateAsync(new Shop { Id = 1 }),
            () => shops.UpsertAsync(new Shop { Id = 1 }),
            () => shops.DeleteAsync(1),
            () => shops.DeleteManyAsync(s => true),
            () => shops.UpdateManyAsync(s => true, set => set.Set(s => s.Name, "Mine")),
            () => NewWork().Add(new Device()).Delete<Shop>(1).CommitAsync(),
        ];
        await Assert.AllAsync(writes, async write => Assert.Equal(403, (await Denied(write)).StatusCode));
        Assert.Equal((1, 0), (await shops.CountAsync(s => s.Name == ""), await Service<Device>().CountAsync()));
    }

    public async Task An_entity_that_may_not_be_read_cannot_be_reached_through_another()
    {
        await Denied(() => Service<Shop>().Query().Include(s => s.Orders).ToListAsync());
        await Denied(() => Service<Shop>().CountAsync(s => s.Orders.Any()));
        await Denied(() => Service<Shop>().Query().OrderBy(s => s.Orders.Count).ToListAsync());
    }

    public async Task Deleted_rows_restoring_permanent_deletes_and_chosen_keys_are_separate_grants()
    {
        Stage.SignIn(Users.Ann);
        var id = (await Orders.AddAsync(new Order { OwnerId = "ann" })).Id;
        await Orders.DeleteAsync(id);
        Func<Task>[] calls =
        [
            () => Orders.Query().WithDeleted().ToListAsync(),
            () => Orders.RestoreAsync(id),
            () => Orders.DeleteAsync(id, permanent: true),
            () => Orders.AddAsync(new Order { Id = id + 1, OwnerId = "ann" }),
        ];

        await Assert.AllAsync(calls, Denied);
        await Denied(() => Orders.UpsertAsync(new Order { Id = int.MaxValue, OwnerId = "ann" }));
        Stage.SignIn(Users.Admin);
        await Assert.AllAsync(calls, call => call());
        Assert.Equal(id + 1, Assert.Single(await Orders.Query().WithDeleted().ToListAsync()).Id);
    }

    public async Task A_user_can_ask_what_they_may_do()
    {
        Assert.False((await Orders.GetPermissionsAsync()).Can(Access.Read));
        Stage.SignIn(Users.Ann);
        Shown.Equal(new Permissions(Access.Read | Access.Write, ["Margin", "Remark"], ["Paid"]), await Orders.GetPermissionsAsync());
        Stage.SignIn(Users.Admin);
        Shown.Equal(new Permissions(Access.All, [], []), await Orders.GetPermissionsAsync());
    }
}
