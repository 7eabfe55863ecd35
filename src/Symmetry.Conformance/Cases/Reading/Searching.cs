namespace Symmetry.Conformance;

internal sealed class Searching : Cases
{
    public async Task Text_is_found_in_any_searchable_property_in_any_case()
    {
        await GivenPeopleAsync();
        await FindsAsync(People.SearchAsync("moe"), "Moe", "Larry", "Moesha");
        await FindsAsync(People.SearchAsync("moe", new PagingInfo { Page = 1, PageSize = 2 }), "Moesha");
        await FindsAsync(People.Where(p => p.Age < 40).Search("MOE").OrderByDescending(p => p.Name).ToListAsync(), "Moesha", "Larry");
        await FindsAsync(People.Query().Search("moe").Search("oslo").ToListAsync(), "Moe");
    }

    public async Task Naming_properties_searches_only_those_that_are_searchable()
    {
        await GivenPeopleAsync();
        await FindsAsync(People.SearchAsync("moe", null, p => p.City), "Larry");
        await FindsAsync(People.SearchAsync("moe", null, p => p.City, p => p.Notes), "Larry");
        await FindsAsync(People.SearchAsync("moe", null, p => p.Notes));
    }

    public async Task Blank_text_finds_every_row()
    {
        await GivenPeopleAsync();
        await Assert.AllAsync(new[] { null, "", " \t" }, async text => Assert.Equal(4, (await People.SearchAsync(text)).Count));
    }

    public async Task Text_is_searched_for_as_one_phrase()
    {
        await AddPeopleAsync("Moe \"M\" Howard", "Howard Moe", "Moe OR Larry");
        await FindsAsync(People.SearchAsync("moe \"m\" h"), "Moe \"M\" Howard");
        await FindsAsync(People.SearchAsync("moe OR larry"), "Moe OR Larry");
        await FindsAsync(People.SearchAsync(" moe"), "Howard Moe");
    }

    public async Task An_entity_with_nothing_searchable_finds_nothing()
    {
        await Service<Device>().AddAsync(new Device { Name = "moe" });
        Assert.Empty(await Service<Device>().SearchAsync("moe"));
    }

    public async Task A_form_matches_every_filled_field()
    {
        await GivenPeopleAsync();
        await FindsAsync(People.SearchAsync(new Person { Name = "MOE" }), "Moe", "Moesha");
        await FindsAsync(People.SearchAsync(new { Name = "moe", Age = 4 }), "Moesha");
        await FindsAsync(People.SearchAsync(new { Name = "moe", City = "rome" }));
        await FindsAsync(People.SearchAsync(new Dictionary<string, object?> { ["name"] = "moe", ["age"] = "40" }), "Moe");
        await FindsAsync(People.SearchAsync(new { Name = "moe" }, new PagingInfo { PageSize = 1 }), "Moe");
    }

    public async Task Blank_default_unknown_and_unsearchable_fields_of_a_form_are_skipped()
    {
        await GivenPeopleAsync();
        Assert.Equal(4, (await People.SearchAsync(new { Name = " ", City = (string?)null, Age = 0, Shoe = 44, Notes = "none" })).Count);
    }

    public async Task A_nullable_field_that_holds_zero_is_filled()
    {
        await GivenPeopleAsync();
        await FindsAsync(People.SearchAsync(new { Age = (int?)0 }), "Curly");
    }

    private static async Task FindsAsync(Task<List<Person>> search, params string[] names) => Same(names, (await search).Select(p => p.Name));

    private Task<List<Person>> GivenPeopleAsync() => People.AddRangeAsync(
    [
        new Person { Name = "Moe", Age = 40, City = "Oslo" },
        new Person { Name = "Larry", Age = 30, City = "Samoens" },
        new Person { Name = "Curly", Notes = "knows Moe" },
        new Person { Name = "Moesha", Age = 4 },
    ]);
}
