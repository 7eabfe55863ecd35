namespace Symmetry.Conformance;

internal sealed class Paging : Cases
{
    private Query<Sample> ByInt => Samples.Query().OrderBy(s => s.Int);

    public async Task A_numbered_page_has_its_rows_and_the_totals()
    {
        await GivenAsync(s => s.Int, 5, 4, 3, 2, 1);
        var page = await ByInt.ToPageAsync(new PagingInfo { Page = 1, PageSize = 2 });

        Same([3, 4], page.Items.Select(s => s.Int));
        Assert.Equal((2, 1, 2, 3, 5), (page.Count, page.Page, page.PageSize, page.PagesCount, page.TotalCount));
        Assert.Equal((2, 2), (page.Next!.Page, page.Next.PageSize));

        var last = await ByInt.ToPageAsync(page.Next);
        Assert.Equal((5, 2, 5, null), (Assert.Single(last.Items).Int, last.Page, last.TotalCount, last.Next));
    }

    public async Task The_default_page_is_the_first_25_rows()
    {
        await GivenAsync(s => s.Int, [.. Enumerable.Range(0, 26)]);
        Same([.. Enumerable.Range(0, 25)], (await Samples.Query().ToPageAsync()).Items.Select(s => s.Int));
        Same([25], (await Samples.GetAsync(new PagingInfo { Page = 1 })).Select(s => s.Int));
    }

    public async Task A_full_last_page_has_no_next()
    {
        await GivenAsync(s => s.Int, 1, 2);
        Assert.Null((await ByInt.ToPageAsync(new PagingInfo { PageSize = 2 })).Next);
    }

    public async Task A_page_past_the_end_is_empty_with_true_totals()
    {
        await GivenAsync(s => s.Int, 1, 2, 3);
        foreach (var number in new[] { 2, int.MaxValue })
        {
            var page = await ByInt.ToPageAsync(new PagingInfo { Page = number, PageSize = 2 });
            Assert.Equal((0, number, 2, 3, null), (page.Count, page.Page, page.PagesCount, page.TotalCount, page.Next));
        }
    }

    public async Task No_rows_make_no_pages()
    {
        var page = await ByInt.ToPageAsync();
        Assert.Equal((0, 0, 0, null), (page.Count, page.PagesCount, page.TotalCount, page.Next));
    }

    public async Task A_negative_page_or_an_empty_page_size_is_refused()
    {
        await Refused(() => ByInt.ToPageAsync(new PagingInfo { Page = -1 }));
        await Refused(() => Samples.GetAsync(new PagingInfo { PageSize = 0 }));
    }

    public async Task A_walk_over_tied_and_null_values_gives_each_row_once()
    {
        await GivenAsync(s => s.MaybeInt, 2, null, 1, null, 2, 2, null, 1, 3);
        var rows = await Samples.GetAsync();

        Same([.. rows.OrderBy(s => s.MaybeInt).Select(s => s.Id)], (await WalkAsync(Samples.Query().OrderBy(s => s.MaybeInt), 2)).Select(s => s.Id));
        Same([.. rows.OrderByDescending(s => s.MaybeInt).Select(s => s.Id)],
            (await WalkAsync(Samples.Query().OrderByDescending(s => s.MaybeInt), 2)).Select(s => s.Id));
    }

    public async Task A_walk_neither_repeats_nor_skips_when_earlier_rows_come_and_go_and_does_not_count_again()
    {
        await GivenAsync(s => s.Int, 10, 20, 30, 40, 50);
        var first = await ByInt.ToPageAsync(new PagingInfo { PageSize = 2 });
        await Samples.DeleteManyAsync(s => s.Int <= 20);
        var second = await ByInt.ToPageAsync(first.Next);
        await GivenAsync(s => s.Int, 1, 2, 3, 4);
        var third = await ByInt.ToPageAsync(second.Next);

        Same([10, 20, 30, 40, 50], first.Items.Concat(second.Items).Concat(third.Items).Select(s => s.Int));
        Assert.Equal(5, third.TotalCount);
    }

    public async Task Pages_stay_inside_Skip_and_Take()
    {
        await GivenAsync(s => s.Int, 1, 2, 3, 4, 5, 6, 7);
        var window = ByInt.Skip(1).Take(5);

        Same([2, 3, 4, 5, 6], (await WalkAsync(window, 2)).Select(s => s.Int));
        var page = await window.ToPageAsync(new PagingInfo { Page = 2, PageSize = 2 });
        Assert.Equal((6, 5, null), (Assert.Single(page.Items).Int, page.TotalCount, page.Next));
    }

    public async Task A_malformed_cursor_or_one_of_another_order_is_refused()
    {
        await GivenAsync(s => s.Int, 1, 2, 3);
        var next = (await ByInt.ToPageAsync(new PagingInfo { PageSize = 1 })).Next!;

        await Refused(() => Samples.Query().OrderBy(s => s.Long).ToPageAsync(next));
        foreach (var cursor in new[] { "!", "bm90IGpzb24", next.Cursor![..^3], next.Cursor + "AA" })
        {
            await Refused(() => ByInt.ToPageAsync(next with { Cursor = cursor }));
        }
    }

    public async Task More_rows_than_one_request_holds_are_all_read()
    {
        int[] ages = [.. Enumerable.Range(0, 2_100)];
        await People.AddRangeAsync(ages.Select(age => new Person { Name = "P", Age = age }));
        var page = await People.Query().ToPageAsync(new PagingInfo { PageSize = 1_500 });

        Same(ages, (await People.GetAsync()).Select(p => p.Age));
        Same(ages[..1_500], page.Items.Select(p => p.Age));
        Same(ages[1_500..], (await People.Query().ToPageAsync(page.Next)).Items.Select(p => p.Age));
        Same(ages[50..1_250], await People.Query().Skip(50).Take(1_200).Select(p => p.Age).ToListAsync());
        Same([.. Enumerable.Reverse(ages)], await People.Query().OrderByDescending(p => p.Age).AsAsyncEnumerable().Select(p => p.Age).ToListAsync());
        Same(ages, await People.Query().GroupBy(p => p.Age).Select(g => g.Key).ToListAsync());
    }

    public async Task A_stream_lets_its_reader_write_and_stops_when_cancelled()
    {
        await AddPeopleAsync("Moe", "Larry");
        using var stop = new CancellationTokenSource();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () =>
        {
            await foreach (var person in People.Query().AsAsyncEnumerable(stop.Token))
            {
                await People.DeleteAsync(person);
                await stop.CancelAsync();
            }
        });
        Assert.Equal("Larry", Assert.Single(await People.GetAsync()).Name);
    }
}
