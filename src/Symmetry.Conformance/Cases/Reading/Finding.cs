namespace Symmetry.Conformance;

internal sealed class Finding : Cases
{
    private static Specification<Person> Adults => new(p => p.Age >= 18);

    public async Task With_no_order_rows_come_in_key_order()
    {
        await People.AddRangeAsync(new[] { 30, 10, 20 }.Select(id => new Person { Id = id, Name = "P" }));
        await People.UpdateAsync(new Person { Id = 10, Name = "Moved" });
        Same([10, 20, 30], (await People.GetAsync()).Select(p => p.Id));
        Same([10, 20, 30], (await People.Query().OrderByDescending(p => p.Age).ToListAsync()).Select(p => p.Id));
    }

    public async Task Get_by_property_finds_equal_values()
    {
        await GivenStoogesAsync();
        Same(["Moe"], Names(await People.GetAsync(p => p.Name, "Moe")));
        Same([], Names(await People.GetAsync(p => p.Name, "moe")));
        Same(["Larry", "Shemp"], Names(await People.GetAsync(p => p.Age, 17)));
        Same(["Shemp"], Names(await People.GetAsync(p => p.Age, 17, new PagingInfo { Page = 1, PageSize = 1 })));
        Same(["Curly"], Names(await People.GetAsync(p => p.City, null)));
        await Refused(() => People.GetAsync(p => p.Age, "old"));
    }

    public async Task Find_Any_and_Count_take_a_predicate()
    {
        await GivenStoogesAsync();
        Same(["Moe", "Curly"], Names(await People.FindAsync(p => p.Age >= 18)));
        Assert.Equal((4, 2, 0), (await People.CountAsync(), await People.CountAsync(p => p.Age < 18), await People.CountAsync(p => false)));
        Assert.Equal((true, true, false), (await People.AnyAsync(), await People.AnyAsync(p => p.Age == 40), await People.AnyAsync(p => p.Age == 41)));
    }

    public async Task A_single_row_is_that_row_or_null_and_two_are_an_error()
    {
        await GivenStoogesAsync();
        Assert.Equal("Moe", (await People.FindSingleOrDefaultAsync(p => p.Age == 40))!.Name);
        Assert.Null(await People.FindSingleOrDefaultAsync(p => p.Age == 41));
        await Assert.ThrowsAsync<InvalidOperationException>(() => People.FindSingleOrDefaultAsync(Adults));
    }

    public async Task The_first_row_follows_the_order()
    {
        await GivenStoogesAsync();
        Assert.Equal("Larry", (await People.Query().OrderBy(p => p.Age).FirstOrDefaultAsync())!.Name);
        Assert.Null(await People.Where(p => p.Age > 99).FirstOrDefaultAsync());
    }

    public async Task Specifications_combine_and_agree_with_the_store()
    {
        var people = await GivenStoogesAsync();
        var inOslo = new Specification<Person>(someone => someone.City!.StartsWith("Os"));
        (Specification<Person> Rule, string[] Expected)[] rules =
        [
            (Adults.And(inOslo), ["Moe"]),
            (Adults.Or(inOslo), ["Moe", "Larry", "Curly"]),
            (inOslo.Not(), ["Curly", "Shemp"]),
            (Adults.Or(inOslo).Not().Or(Adults.And(Adults)), ["Moe", "Curly", "Shemp"]),
        ];
        foreach (var (rule, expected) in rules)
        {
            Same(expected, Names(await People.FindAsync(rule)));
            Same(expected, Names(people.Where(rule.IsSatisfiedBy)));
            Assert.Equal((expected.Length, true), (await People.CountAsync(rule), await People.AnyAsync(rule)));
        }
    }

    public async Task Each_Where_narrows_the_whole_of_the_one_before() =>
        await (await GivenAsync(s => s.Int, 1, 2, 3)).GivesAsync(Samples.Where(s => s.Int == 1 || s.Int == 2).Where(s => s.Int == 2 || s.Int == 3), [2]);

    public async Task A_query_is_immutable_and_can_be_run_again()
    {
        await GivenStoogesAsync();
        var adults = People.Where(Adults);
        Same(["Curly"], Names(await adults.Where(p => p.City == null).ToListAsync()));
        await People.AddAsync(new Person { Name = "Joe", Age = 50 });
        Same(["Moe", "Curly", "Joe"], Names(await adults.ToListAsync()));
    }

    public async Task ThenBy_breaks_ties_and_a_later_OrderBy_comes_first()
    {
        await GivenStoogesAsync();
        Same(["Shemp", "Larry", "Curly", "Moe"], Names(await People.Query().OrderBy(p => p.Age).ThenByDescending(p => p.Name).ToListAsync()));
        Same(["Shemp", "Larry", "Curly", "Moe"], Names(await People.Query().OrderByDescending(p => p.Name).OrderBy(p => p.Age).ToListAsync()));
        Same(["Larry", "Shemp", "Curly", "Moe"], Names(await People.Query().OrderBy(p => p.Age >= 18).ThenBy(p => p.Name).ToListAsync()));
    }

    public async Task Skip_and_Take_compose_as_in_LINQ()
    {
        var numbers = await GivenAsync(s => s.Int, 1, 2, 3, 4, 5);
        var all = Samples.Query();
        await numbers.GivesAsync(all.Skip(3), [4, 5]);
        await numbers.GivesAsync(all.Take(4).Skip(1).Skip(1).Take(9), [3, 4]);
        await numbers.GivesAsync(all.Take(0), []);
        await numbers.GivesAsync(all.Skip(int.MaxValue).Skip(int.MaxValue), []);
        Assert.Equal((2, 3, false), (await all.Skip(3).CountAsync(), await all.Take(3).CountAsync(), await all.Skip(5).AnyAsync()));
    }

    public async Task Calls_that_do_not_use_the_row_run_before_the_query()
    {
        await GivenStoogesAsync();
        var (ages, form) = (new Dictionary<string, int> { ["Moe"] = 40 }, new { Names = new[] { " moe " } });
        Same(["Moe"], Names(await People.FindAsync(p => p.Age == Math.Max(ages["Moe"], ages.Values.Min(age => age - 1)))));
        Same(["Moe"], Names(await People.FindAsync(p => p.Name!.ToLower() == form.Names[0].Trim() && new[] { 1 }.Contains(ages.Count))));
    }

    public async Task A_filter_on_an_interface_member_reads_the_entity_property()
    {
        static Query<T> ById<T>(Service<T> service, int id)
            where T : class, IStoredItem => service.Where(row => row.Id == id);

        var people = await GivenStoogesAsync();
        Same(["Larry"], Names(await ById(People, people[1].Id).ToListAsync()));
    }

    private static IEnumerable<string?> Names(IEnumerable<Person> people) => people.Select(p => p.Name);

    private Task<List<Person>> GivenStoogesAsync() => People.AddRangeAsync(
    [
        new Person { Name = "Moe", Age = 40, City = "Oslo" },
        new Person { Name = "Larry", Age = 17, City = "Oslo" },
        new Person { Name = "Curly", Age = 18 },
        new Person { Name = "Shemp", Age = 17, City = "Rome" },
    ]);
}
