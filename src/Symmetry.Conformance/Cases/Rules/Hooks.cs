namespace Symmetry.Conformance;

internal sealed class Hooks : Cases
{
    private Service<Post> Posts => Service<Post>();

    public async Task OnGet_sees_a_read_by_key_on_each_side()
    {
        await GivenPostsAsync();
        Assert.Equal("Public", (await Posts.GetAsync(1))!.Title);
        Same<EntityKey>([1], Probe.Seen<EntityKey>("OnGet"));
        Same<EntityKey>([1], Probe.Seen<EntityKey>("OnGet", onClient: Stage.IsRemote));
    }

    public async Task No_read_bypasses_OnQuery_on_the_server()
    {
        await GivenPostsAsync();
        await AssertDraftIsUnseenAsync();
    }

    public async Task No_read_bypasses_OnQuery_on_the_side_of_the_caller()
    {
        await GivenPostsAsync();
        Probe.ActsOnClient = Stage.IsRemote;
        await AssertDraftIsUnseenAsync();
    }

    public async Task OnQuery_may_add_an_order()
    {
        await GivenPostsAsync();
        Probe.Query = query => query.ThenByDescending(p => p.Likes);
        Same([2, 1], (await WalkAsync(Posts.Query(), 1)).Select(p => p.Id));
        Same([1, 2], (await Posts.Query().OrderBy(p => p.Likes).ToListAsync()).Select(p => p.Id));
    }

    public async Task OnSave_may_change_a_copy_of_the_row_before_it_is_validated()
    {
        Probe.Save = post => post.Title = post.Title.Trim();
        var given = new Post { Title = " Hello " };
        Assert.Equal(("Hello", " Hello "), ((await Posts.AddAsync(given)).Title, given.Title));
        Assert.Equal(" Hello ", Assert.Single(Probe.Seen<string>("OnSave", onClient: Stage.IsRemote)));

        Probe.Save = post => post.Title = new string('x', 21);
        await Invalid(() => Posts.UpdateAsync(given), "Title");
    }

    public async Task No_save_bypasses_OnSave()
    {
        await GivenPostsAsync();
        Probe.Save = post => throw new InvalidEntityException("Likes", $"{post.Likes} is too many.");
        Post Liked(int id) => new() { Id = id, Likes = 7 };
        Func<Task>[] saves =
        [
            () => Posts.AddAsync(Liked(0)),
            () => Posts.AddRangeAsync([Liked(0), Liked(0)]),
            () => Posts.UpdateAsync(Liked(1)),
            () => Posts.UpsertAsync([Liked(1)]),
            () => Posts.UpdateManyAsync(p => p.Id == 1, s => s.Set(p => p.Likes, p => p.Likes + 6)),
            () => NewWork().Add(new Device()).Upsert(Liked(1)).CommitAsync(),
        ];

        await Assert.AllAsync(saves, async save => Same(["7 is too many."], (await Invalid(save, "Likes")).Errors["Likes"]));
        Assert.Equal(3, await Posts.Query().SumAsync(p => p.Likes));
    }

    public async Task What_OnSave_changes_in_a_set_based_update_is_stored()
    {
        await GivenPostsAsync();
        Probe.Save = post => post.Title += post.Likes;
        await Posts.UpdateManyAsync(p => true, s => s.Set(p => p.Likes, p => p.Likes * 2));
        Same(["Public2", "Draft4"], (await Posts.GetAsync()).Select(p => p.Title));
    }

    public async Task No_delete_bypasses_OnDelete_which_sees_the_stored_row()
    {
        await Posts.AddRangeAsync([new Post { Id = 1, Title = "Free" }, new Post { Id = 2, Title = "Kept" }]);
        Probe.Delete = post => _ = post.Title == "Kept" ? throw new ConflictException("It stays.") : 0;
        Func<Task>[] deletes =
        [
            () => Posts.DeleteAsync(2),
            () => Posts.DeleteAsync(new Post { Id = 2, Title = "Forged" }),
            () => Posts.RemoveAsync(2),
            () => Posts.DeleteManyAsync(p => true),
            () => NewWork().Delete<Post>(1).Delete<Post>(2).CommitAsync(),
        ];

        await Assert.AllAsync(deletes, async delete => Assert.Contains("It stays.", (await Conflict(ConflictKind.Other, delete)).Message));
        Assert.Equal(2, await Posts.CountAsync());
    }

    public async Task A_set_based_write_that_hooks_must_see_is_capped()
    {
        await Posts.AddRangeAsync(Enumerable.Range(0, SuiteSetup.MaxCheckedRows + 1).Select(_ => new Post()));
        await OverLimit(nameof(SymmetryLimits.MaxCheckedRows), () => Posts.DeleteManyAsync(p => true));
        await OverLimit(nameof(SymmetryLimits.MaxCheckedRows), () => Posts.UpdateManyAsync(p => true, s => s.Set(p => p.Likes, 1)));
        Assert.Equal(SuiteSetup.MaxCheckedRows + 1, await Posts.CountAsync(p => p.Likes == 0));
    }

    public async Task OnCommitted_hears_once_on_each_side_what_each_call_did()
    {
        await Posts.UpsertAsync(new Post { Id = 1, Title = "A" });
        await Posts.UpsertAsync([new Post { Id = 1, Title = "B" }, new Post { Id = 2, Title = "C" }]);
        await Conflict(ConflictKind.Key, () => Posts.AddAsync(new Post { Id = 1 }));
        await Posts.UpdateManyAsync(p => true, s => s.Set(p => p.Likes, 1));
        await Posts.DeleteAsync(2);
        await Posts.DeleteAsync(2);

        Assert.All([false, Stage.IsRemote], onClient => Same(
            ["Added A 1", "Updated B 1, Added C 1", "Updated  2", "Deleted C 1"],
            Probe.Seen<IReadOnlyList<CommittedChange<Post>>>("OnCommitted", onClient)
                .Select(call => string.Join(", ", call.Select(c => $"{c.Kind} {c.Row?.Title} {c.Count}")))));
    }

    public async Task A_failure_of_OnCommitted_reaches_OnException_but_not_the_caller()
    {
        Probe.Committed = () => throw new TimeoutException();
        await Posts.AddAsync(new Post());
        Assert.IsType<TimeoutException>(Assert.Single(Probe.Seen<Exception>("OnException")));
        Assert.Equal(1, await Posts.CountAsync());
    }

    public async Task Each_failure_reaches_OnException_once_and_is_then_thrown()
    {
        await GivenPostsAsync();
        Func<Task>[] failures =
        [
            () => Posts.AddAsync(new Post { Id = 1 }),
            () => Posts.AddAsync(new Post { Title = new string('x', 21) }),
            () => Posts.RemoveAsync(404),
            () => Posts.GetAsync("one"),
            () => Posts.CountAsync(p => p.GetHashCode() == 1),
            () => Posts.Where(p => p.GetHashCode() == 1).AsAsyncEnumerable().ToListAsync().AsTask(),
            () => NewWork().Add(new Device()).Add(new Post { Id = 1 }).CommitAsync(),
        ];
        foreach (var failure in failures)
        {
            Probe.Calls.Clear();
            var thrown = await Assert.ThrowsAnyAsync<SymmetryException>(failure);
            Assert.Same(thrown, Assert.Single(Probe.Seen<Exception>("OnException", onClient: Stage.IsRemote)));
        }
    }

    private async Task AssertDraftIsUnseenAsync()
    {
        Probe.Query = query => query.Where(p => !p.IsDraft);
        var comments = Service<Comment>();

        Assert.Null(await Posts.GetAsync(2));
        Assert.Empty(await Posts.SearchAsync("draft"));
        Assert.Empty(await Posts.GetAsync(p => p.Title, "Draft"));
        Assert.Equal((1, 1, false), (await Posts.CountAsync(), (await Posts.Query().ToPageAsync()).TotalCount, await Posts.AnyAsync(p => p.IsDraft)));
        Assert.Equal(1, await Posts.Query().SumAsync(p => p.Likes));
        Same(["Public"], await Posts.Query().Select(p => p.Title).AsAsyncEnumerable().ToListAsync());
        Same([false], await Posts.Query().GroupBy(p => p.IsDraft).Select(g => g.Key).ToListAsync());
        Same(["Public", null], (await comments.Query().Include(c => c.Post).ToListAsync()).Select(c => c.Post?.Title));
        Assert.False(await comments.AnyAsync(c => c.Post!.Title == "Draft"));
        Assert.Equal(0, await comments.DeleteManyAsync(c => c.Post!.Title == "Draft"));
    }

    private Task GivenPostsAsync() => NewWork()
        .Add(new Post { Id = 1, Title = "Public", Likes = 1 })
        .Add(new Post { Id = 2, Title = "Draft", Likes = 2, IsDraft = true })
        .Add(new Comment { PostId = 1 })
        .Add(new Comment { PostId = 2 })
        .CommitAsync();
}
