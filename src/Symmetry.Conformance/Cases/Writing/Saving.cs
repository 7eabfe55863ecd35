namespace Symmetry.Conformance;

internal sealed class Saving : Cases
{
    public async Task An_add_generates_the_key_and_writes_it_back()
    {
        var moe = new Person { Name = "Moe", City = "Springfield", Age = 40 };
        var saved = await People.AddAsync(moe);

        Assert.True(saved.Id > 0);
        Assert.NotSame(moe, saved);
        Shown.Equal(moe, saved);
        Shown.Equal(moe, await People.GetAsync(moe.Id));
    }

    public async Task Many_rows_come_back_in_the_order_given_with_their_own_keys()
    {
        Person[] people = [.. Enumerable.Range(0, 2_500).Select(i => new Person { Name = $"P{i * 7 % 2_500}", Age = i })];
        var saved = await People.AddRangeAsync(people);

        Same([.. people.Select(p => (p.Id, p.Age))], saved.Select(p => (p.Id, p.Age)));
        Same([.. people.Select(p => (p.Id, p.Age))], (await People.GetAsync()).Select(p => (p.Id, p.Age)));
    }

    public async Task Saving_no_rows_does_nothing()
    {
        Assert.Empty(await People.AddRangeAsync([]));
        Assert.Empty(await People.UpsertAsync([]));
    }

    public async Task A_generated_key_is_fresh_after_a_chosen_one()
    {
        var next = (await People.AddAsync(new Person { Name = "First" })).Id + 1;
        await People.AddAsync(new Person { Id = next, Name = "Chosen" });
        Assert.True((await People.AddAsync(new Person { Name = "Generated" })).Id > next);
    }

    public async Task Chosen_and_generated_keys_mix_in_one_call()
    {
        var next = (await People.AddAsync(new Person { Name = "First" })).Id + 1;
        var saved = await People.AddRangeAsync([new Person { Name = "A" }, new Person { Id = next, Name = "B" }, new Person { Name = "C" }]);

        Same(["A", "B", "C"], saved.Select(p => p.Name));
        Assert.Equal(next, saved[1].Id);
        Assert.Equal(4, await People.CountAsync());
    }

    public async Task The_key_of_a_deleted_row_is_not_given_out_again()
    {
        var gone = await People.AddAsync(new Person { Name = "Gone" });
        await People.DeleteAsync(gone);
        Assert.True((await People.AddAsync(new Person { Name = "New" })).Id > gone.Id);
    }

    public async Task Adding_a_key_that_exists_is_a_conflict()
    {
        var moe = await People.AddAsync(new Person { Name = "Moe" });
        await Conflict(ConflictKind.Key, () => People.AddAsync(new Person { Id = moe.Id, Name = "Other" }));
        Shown.Equal(moe, Assert.Single(await People.GetAsync()));
    }

    public async Task A_failed_range_saves_nothing_names_its_row_and_writes_no_key_back()
    {
        var moe = await People.AddAsync(new Person { Name = "Moe" });
        var fresh = new Person { Name = "Fresh" };
        var conflict = await Conflict(ConflictKind.Key, () => People.AddRangeAsync([fresh, new Person { Id = moe.Id, Name = "Clash" }]));

        Assert.Equal(1, conflict.ChangeIndex);
        Assert.Equal(0, fresh.Id);
        Assert.Equal(1, await People.CountAsync());
    }

    public async Task An_update_replaces_the_row_and_no_other()
    {
        var people = await People.AddRangeAsync([new Person { Name = "Moe", City = "Springfield" }, new Person { Name = "Larry" }]);
        people[0] = new Person { Id = people[0].Id, Name = "Curly", Age = 3 };

        Shown.Equal(people[0], await People.UpdateAsync(people[0]));
        Shown.Equal(people, await People.GetAsync());
    }

    public async Task An_update_that_changes_nothing_succeeds()
    {
        var moe = await People.AddAsync(new Person { Name = "Moe" });
        Shown.Equal(moe, await People.UpdateAsync(moe));
    }

    public async Task An_update_that_changes_only_case_or_spaces_is_stored()
    {
        var moe = await People.AddAsync(new Person { Name = "Moe", Email = "moe@example.test" });
        (moe.Name, moe.Email) = ("Moe ", "MOE@example.test");
        await People.UpdateAsync(moe);
        Shown.Equal(moe, await People.GetAsync(moe.Id));
    }

    public async Task Updating_a_row_that_is_not_there_is_not_found()
    {
        await Assert.ThrowsAsync<NotFoundException>(() => People.UpdateAsync(new Person { Id = 404, Name = "Nobody" }));
        await Assert.ThrowsAsync<NotFoundException>(() => People.UpdateAsync(new Person { Name = "Keyless" }));
        Assert.False(await People.AnyAsync());
    }

    public async Task An_upsert_adds_or_updates_by_what_is_stored()
    {
        var moe = await People.UpsertAsync(new Person { Name = "Moe" });
        var saved = await People.UpsertAsync(
            [new Person { Name = "New" }, new Person { Id = moe.Id, Name = "Changed" }, new Person { Id = moe.Id + 100, Name = "Chosen" }]);

        Same(["New", "Changed", "Chosen"], saved.Select(p => p.Name));
        Same([moe.Id, moe.Id + 100], saved.Skip(1).Select(p => p.Id));
        Shown.Equal(saved.OrderBy(p => p.Id), await People.GetAsync());
    }

    public async Task Of_two_upserts_of_one_key_in_one_call_the_later_wins()
    {
        await People.UpsertAsync([new Person { Id = 7, Name = "Early" }, new Person { Id = 7, Name = "Late" }]);
        Assert.Equal("Late", Assert.Single(await People.GetAsync()).Name);
    }

    public async Task A_delete_tells_whether_the_row_existed()
    {
        var people = await AddPeopleAsync("Moe", "Larry", "Curly");

        Assert.True(await People.DeleteAsync(people[0].Id));
        Assert.False(await People.DeleteAsync(people[0].Id));
        Assert.True(await People.DeleteAsync(people[1]));
        Assert.False(await People.DeleteAsync(people[1]));
        Same(["Curly"], (await People.GetAsync()).Select(p => p.Name));
    }

    public async Task Remove_gives_the_deleted_row_or_is_not_found()
    {
        var moe = await People.AddAsync(new Person { Name = "Moe", Age = 40 });

        Shown.Equal(moe, await People.RemoveAsync(moe.Id));
        Assert.Null(await People.GetAsync(moe.Id));
        await Assert.ThrowsAsync<NotFoundException>(() => People.RemoveAsync(moe.Id));
    }

    public async Task No_instance_is_shared_with_the_store()
    {
        var given = new Sample { Text = "kept", Bytes = [1] };
        var saved = await Samples.AddAsync(given);
        foreach (var row in new[] { given, saved, (await Samples.GetAsync(saved.Id))!, (await Samples.GetAsync())[0] })
        {
            (row.Text, row.Bytes![0]) = ("changed", 9);
        }

        Shown.Equal(new Sample { Id = saved.Id, Text = "kept", Bytes = [1] }, await Samples.GetAsync(saved.Id));
    }

    public async Task A_property_that_is_not_mapped_is_not_stored()
    {
        var saved = await People.AddAsync(new Person { Name = "Moe", IsSelected = true });
        Assert.False((await People.GetAsync(saved.Id))!.IsSelected);
    }

    public async Task A_cancelled_call_throws_and_writes_nothing()
    {
        var cancelled = new CancellationToken(canceled: true);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => People.AddAsync(new Person { Name = "Moe" }, cancelled));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => NewWork().Add(new Person { Name = "Moe" }).CommitAsync(cancelled));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => People.Query().ToListAsync(cancelled));
        Assert.False(await People.AnyAsync());
    }
}
