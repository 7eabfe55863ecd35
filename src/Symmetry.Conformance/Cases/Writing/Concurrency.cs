namespace Symmetry.Conformance;

/// <summary>All the callers of a case share one service, as the components of a page do.</summary>
internal sealed class Concurrency : Cases
{
    public async Task Upserts_of_one_new_key_at_once_make_one_row_and_no_error()
    {
        Assert.Equal(16, await WinnersAsync(16, i => Service<Setting>().UpsertAsync(new Setting { Name = "one", Value = $"v{i}" })));
        Assert.Equal(1, await Service<Setting>().CountAsync());
    }

    public async Task Increments_at_once_are_all_counted()
    {
        var accounts = Service<Account>();
        await accounts.AddAsync(new Account());
        Assert.Equal(4, await WinnersAsync(4, _ => accounts.UpdateManyAsync(a => true, s => s.Set(a => a.Balance, a => a.Balance + 1))));
        Assert.Equal(4, await WinnersAsync(4, _ => accounts.UpdateManyAsync(a => true, s => s.Set(a => a.Cards, a => a.Cards + 1))));

        var account = Assert.Single(await accounts.GetAsync());
        Assert.Equal((4m, 4, 9), (account.Balance, account.Cards, account.Version));
    }

    public async Task Reads_and_adds_at_once_all_succeed()
    {
        Assert.Equal(12, await WinnersAsync(12, async i =>
        {
            var added = await People.AddRangeAsync([new Person { Name = "A", Age = i }, new Person { Name = "B", Age = i }]);
            Shown.Equal(added, await People.FindAsync(p => p.Age == i));
        }));
        Assert.Equal(24, await People.CountAsync());
    }

    public async Task Of_updates_from_one_version_exactly_one_wins()
    {
        var id = (await Service<Account>().AddAsync(new Account())).Id;
        Assert.Equal(1, await WinnersAsync(8, i => Service<Account>().UpdateAsync(new Account { Id = id, Balance = i, Version = 1 })));
        Assert.Equal(2, (await Service<Account>().GetAsync(id))!.Version);
    }

    public async Task Of_adds_of_one_unique_value_exactly_one_wins()
    {
        Assert.Equal(1, await WinnersAsync(8, i => People.AddAsync(new Person { Name = "P", Email = i % 2 == 0 ? "same" : "SAME" })));
        Assert.Equal(1, await People.CountAsync());
    }

    public async Task Of_a_soft_delete_and_a_new_reference_to_its_row_exactly_one_wins()
    {
        foreach (var note in await Service<Note>().AddRangeAsync(Enumerable.Range(0, 8).Select(_ => new Note())))
        {
            Assert.Equal(1, await WinnersAsync(2, i => i == 0 ? Service<Note>().DeleteAsync(note) : Service<Pin>().AddAsync(new Pin { NoteId = note.Id })));
        }
    }

    public async Task Money_that_moves_between_accounts_keeps_its_total()
    {
        var accounts = Service<Account>();
        var ids = (await accounts.AddRangeAsync(Enumerable.Range(0, 3).Select(_ => new Account { Balance = 100 }))).ConvertAll(a => a.Id);
        var moves = await WinnersAsync(12, async i =>
        {
            var (from, to) = ((await accounts.GetAsync(ids[i % 3]))!, (await accounts.GetAsync(ids[(i + 1 + (i % 2)) % 3]))!);
            (from.Balance, to.Balance) = (from.Balance - i - 0.01m, to.Balance + i + 0.01m);
            await NewWork().Update(from).Update(to).CommitAsync();
            Assert.Equal(300m, await accounts.Query().SumAsync(a => a.Balance));
        });

        Assert.True(moves > 0);
        Assert.Equal((300m, 3L + (2 * moves)), (await accounts.Query().SumAsync(a => a.Balance), await accounts.Query().SumAsync(a => a.Version)));
    }

    /// <summary>Starts the calls together, and tells how many did not end in a conflict.</summary>
    private static async Task<int> WinnersAsync(int callers, Func<int, Task> call)
    {
        async Task<int> WinsAsync(int caller)
        {
            try
            {
                await call(caller);
                return 1;
            }
            catch (ConflictException)
            {
                return 0;
            }
        }

        return (await Task.WhenAll(Enumerable.Range(0, callers).Select(caller => Task.Run(() => WinsAsync(caller))))).Sum();
    }
}
