namespace Symmetry.Conformance;

internal sealed class Stamps : Cases
{
    private static readonly DateTimeOffset Monday = new(2030, 1, 7, 9, 0, 0, TimeSpan.Zero);

    private Service<Account> Accounts => Service<Account>();

    private Service<Note> Notes => Service<Note>();

    public async Task A_version_starts_at_one_grows_with_each_write_and_is_written_back()
    {
        var account = new Account { Version = 99 };
        await Accounts.AddAsync(account);
        Assert.Equal(1, account.Version);

        await Accounts.UpdateAsync(account);
        await Accounts.UpsertAsync(account);
        Assert.Equal(3, account.Version);

        await Accounts.UpdateManyAsync(a => true, s => s.Set(a => a.Balance, 1));
        await Accounts.UpdateManyAsync(a => true, s => s.Set(a => a.Cards, a => a.Cards + 1));
        Assert.Equal(5, (await Accounts.GetAsync(account.Id))!.Version);
    }

    public async Task Replacing_a_row_needs_its_current_version_and_the_conflict_carries_the_row()
    {
        var id = (await Accounts.AddAsync(new Account())).Id;
        var current = await Accounts.UpdateAsync(new Account { Id = id, Balance = 5, Version = 1 });

        foreach (var version in new[] { 0, 1, 3 })
        {
            var stale = new Account { Id = id, Balance = 9, Version = version };
            Shown.Equal(current, Assert.IsType<Account>((await Conflict(ConflictKind.Version, () => Accounts.UpdateAsync(stale))).Current));
            await Conflict(ConflictKind.Version, () => Accounts.UpsertAsync(stale));
            Shown.Equal(current, (await Conflict(ConflictKind.Version, () => NewWork().Add(new Device()).Update(stale).CommitAsync())).Current);
            Assert.Equal(version, stale.Version);
        }

        Shown.Equal(current, await Accounts.GetAsync(id));
    }

    public async Task A_new_row_is_stamped_by_the_server_whatever_it_says()
    {
        Probe.Now = Monday.AddTicks(15);
        Stage.SignIn(Users.Ann);
        var saved = await Notes.AddAsync(new Note { CreatedAt = Monday.AddYears(-9), CreatedBy = "forged", UpdatedBy = "forged", IsDeleted = true });

        Assert.Equal((Monday.AddTicks(10), "ann", Monday.AddTicks(10), "ann", false),
            (saved.CreatedAt, saved.CreatedBy, saved.UpdatedAt, saved.UpdatedBy, saved.IsDeleted));
        Shown.Equal(saved, await Notes.GetAsync(saved.Id));
    }

    public async Task Every_kind_of_write_stamps_who_and_when_and_keeps_the_creation()
    {
        Probe.Now = Monday;
        Stage.SignIn(Users.Ann);
        var id = (await Notes.AddAsync(new Note())).Id;

        Func<Task>[] writes =
        [
            () => Notes.UpdateAsync(new Note { Id = id, Version = 1, CreatedBy = "forged" }),
            () => Notes.UpdateManyAsync(n => n.Id == id, s => s.Set(n => n.Stars, 1)),
            () => Notes.DeleteAsync(id),
            () => Notes.RestoreAsync(id),
            () => Notes.DeleteManyAsync(n => n.Id == id),
        ];
        foreach (var (index, write) in writes.Index())
        {
            Probe.Now = Monday.AddDays(index + 1);
            Stage.SignIn(index % 2 == 0 ? Users.Bob : Users.Anonymous);
            await write();

            var note = Assert.Single(await Notes.Query().WithDeleted().ToListAsync());
            Assert.Equal((Monday, "ann", Probe.Now.Value, index % 2 == 0 ? "bob" : null, index + 2L),
                (note.CreatedAt, note.CreatedBy, note.UpdatedAt, note.UpdatedBy, note.Version));
        }
    }
}
