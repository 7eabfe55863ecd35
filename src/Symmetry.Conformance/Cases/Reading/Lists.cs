using System.Collections.Frozen;
using System.Collections.Immutable;

namespace Symmetry.Conformance;

internal sealed class Lists : Cases
{
    public async Task Each_value_of_a_list_matches_its_own_row()
    {
        var texts = await GivenAsync(s => s.Text, null, "", "p,q", "o'k", "p", "q", "null");
        List<string?> list = [null, "", "p,q", "o'k"];
        await texts.FindsAsync(s => list.Contains(s.Text), [null, "", "p,q", "o'k"]);
        await texts.FindsAsync(s => !list.Contains(s.Text), ["p", "q", "null"]);
    }

    public async Task Null_is_outside_a_list_that_does_not_hold_it() =>
        await (await GivenAsync(s => s.MaybeInt, null, 1, 2)).FindsAsync(s => !new int?[] { 1 }.Contains(s.MaybeInt), [null, 2]);

    public async Task Contains_works_on_any_collection()
    {
        var numbers = await GivenAsync(s => s.Int, 1, 2, 3);
        int[] array = [2];
        var (set, immutable, lazy, map) = (array.ToHashSet(), array.ToImmutableArray(), array.Where(n => n > 0), array.ToDictionary(n => n));
        IReadOnlyList<int> list = array;

        await numbers.FindsAsync(s => array.Contains(s.Int), [2]);
        await numbers.FindsAsync(s => set.Contains(s.Int), [2]);
        await numbers.FindsAsync(s => immutable.Contains(s.Int), [2]);
        await numbers.FindsAsync(s => lazy.Contains(s.Int), [2]);
        await numbers.FindsAsync(s => list.Contains(s.Int), [2]);
        await numbers.FindsAsync(s => map.Keys.Contains(s.Int + 1), [1]);
        await numbers.FindsAsync(s => array.Select(n => n + 1).ToArray().Contains(s.Int), [3]);
    }

    public async Task A_set_of_text_keeps_its_comparer()
    {
        var texts = await GivenAsync(s => s.Text, "a", "A");
        var (given, anyCase) = (new[] { "a" }, StringComparer.OrdinalIgnoreCase);
        ICollection<string>[] sets =
            [given.ToHashSet(anyCase), given.ToFrozenSet(anyCase), given.ToImmutableHashSet(anyCase), new SortedSet<string>(given, anyCase)];

        await Assert.AllAsync(sets, set => texts.FindsAsync(s => set.Contains(s.Text!), ["a", "A"]));
        await texts.FindsAsync(s => given.ToHashSet().Contains(s.Text!), ["a"]);
        await Refused(() => Samples.FindAsync(s => given.ToHashSet(StringComparer.CurrentCulture).Contains(s.Text!)));
    }

    public async Task An_empty_list_matches_nothing()
    {
        var numbers = await GivenAsync(s => s.MaybeInt, null, 1);
        int?[] none = [];
        await numbers.FindsAsync(s => none.Contains(s.MaybeInt), []);
        await numbers.FindsAsync(s => !none.Contains(s.MaybeInt), [null, 1]);
    }

    public async Task A_list_is_read_anew_on_each_run()
    {
        var numbers = await GivenAsync(s => s.Int, 1, 2);
        List<int> list = [1];
        var query = Samples.Where(s => list.Contains(s.Int));

        await numbers.GivesAsync(query, [1]);
        list.Add(2);
        await numbers.GivesAsync(query, [1, 2]);
    }

    public async Task Lists_may_be_longer_than_any_engine_has_parameters()
    {
        var numbers = await GivenAsync(s => s.Int, 5, 1_299, 39_999, 40_000);
        int[] low = [.. Enumerable.Range(0, 1_300)], high = [.. Enumerable.Range(1_000, 1_300)], many = [.. Enumerable.Range(0, 40_000)];
        await numbers.FindsAsync(s => low.Contains(s.Int) && high.Contains(s.Int), [1_299]);
        await numbers.FindsAsync(s => many.Contains(s.Int), [5, 1_299, 39_999]);
    }

    public async Task Long_lists_work_for_every_kind_of_value()
    {
        var start = new DateTime(2024, 1, 1, 0, 0, 0, 0, 1);
        var rows = Enumerable.Range(0, 3_000).Select(i => new Sample
        {
            Text = $"t\"{i}\\ ",
            Guid = new Guid(i, 1, 2, new byte[8]),
            Decimal = i + 0.1m,
            Double = i + 0.1,
            Clock = start.AddDays(i),
            Span = TimeSpan.FromHours(i),
        }).ToList();
        await Samples.AddRangeAsync([rows[7], new Sample { Text = "T\"7\\ ", Span = TimeSpan.FromHours(-1) }]);

        Query<Sample>[] queries =
        [
            Samples.Where(s => rows.Select(row => row.Text).Contains(s.Text)),
            Samples.Where(s => rows.Select(row => row.Guid).Contains(s.Guid)),
            Samples.Where(s => rows.Select(row => row.Decimal).Contains(s.Decimal)),
            Samples.Where(s => rows.Select(row => row.Double).Contains(s.Double)),
            Samples.Where(s => rows.Select(row => row.Clock).Contains(s.Clock)),
            Samples.Where(s => rows.Select(row => row.Span).Contains(s.Span)),
        ];
        await Assert.AllAsync(queries, async query => Assert.Equal(rows[7].Id, Assert.Single(await query.ToListAsync()).Id));
    }
}
