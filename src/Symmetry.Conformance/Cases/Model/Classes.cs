namespace Symmetry.Conformance;

internal sealed class Classes : Cases
{
    public async Task A_record_is_saved_and_its_init_only_key_is_not_written_back()
    {
        var (books, given) = (Service<Book>(), new Book(0, "Emma") { Pages = 400 });
        var saved = await books.AddAsync(given);

        Assert.Equal(0, given.Id);
        Assert.Equal(given with { Id = saved.Id }, await books.GetAsync(saved.Id));
        await books.UpdateAsync(saved with { Pages = 401 });
        Assert.Equal(401, Assert.Single(await books.FindAsync(b => b.Title == "Emma")).Pages);
    }

    public Task An_attribute_on_a_record_parameter_applies_to_its_property() =>
        Invalid(() => Service<Book>().AddAsync(new Book(0, new string('x', 21)) { Pages = 1 }), "Title");

    public async Task A_class_is_filled_through_its_constructor_and_private_setters()
    {
        var coin = new Coin(0, "Norway");
        coin.Flip();
        var saved = await Service<Coin>().AddAsync(coin);

        var read = Assert.Single(await Service<Coin>().FindAsync(c => c.Country == "Norway"));
        Assert.Equal((saved.Id, "Norway", 1), (read.Id, read.Country, read.Flips));
    }

    public async Task Lists_and_nested_objects_are_stored_whole()
    {
        var recipes = Service<Recipe>();
        var cake = new Recipe { Tags = ["sweet", "ünï \"😀\""], Oven = new() { Degrees = 180, Light = Colour.Blue }, Ingredients = [new("Flour", 250.5m)] };
        Recipe[] given = [cake, new Recipe()];
        await recipes.AddRangeAsync(given);
        Shown.Equal(given, await recipes.GetAsync());

        cake.Tags.Reverse();
        cake.Ingredients = [];
        await recipes.UpdateAsync(cake);
        Shown.Equal(given, await recipes.GetAsync());
    }

    public async Task What_is_stored_whole_can_be_tested_for_null_selected_and_set()
    {
        var recipes = Service<Recipe>();
        await recipes.AddRangeAsync([new Recipe { Oven = new() { Degrees = 180 }, Tags = ["a"] }, new Recipe()]);

        Assert.Equal(1, await recipes.UpdateManyAsync(r => r.Oven == null, s => s.Set(r => r.Tags, ["raw", "cold"])));
        Shown.Equal(new[] { ["a"], new[] { "raw", "cold" } }, await recipes.Query().Select(r => r.Tags).ToListAsync());
        Same([180], await recipes.Where(r => r.Oven != null).Select(r => r.Oven!.Degrees).ToListAsync());
    }

    public async Task A_strongly_typed_id_is_generated_found_and_filtered_on()
    {
        var parcels = Service<Parcel>();
        var first = new Parcel();
        await parcels.AddAsync(first);
        var second = await parcels.AddAsync(new Parcel { Replaces = first.Id });
        ParcelId[] wanted = [second.Id];

        Assert.NotEqual(default, first.Id);
        Shown.Equal(first, await parcels.GetAsync(EntityKey.Of(first.Id)));
        Shown.Equal(second, await parcels.FindSingleOrDefaultAsync(p => p.Replaces == first.Id));
        Same([first.Id], await parcels.Where(p => wanted.Contains(p.Id)).Select(p => p.Replaces).ToListAsync());
        Assert.True(await parcels.DeleteAsync(first));
    }

    public async Task An_enum_that_is_stored_as_text_still_compares_and_sorts_by_number()
    {
        var parcels = Service<Parcel>();
        await parcels.AddRangeAsync(new[] { ParcelState.Delivered, ParcelState.Packed, ParcelState.Sent }.Select(state => new Parcel { State = state }));
        var ordered = parcels.Query().OrderBy(p => p.State);

        Same(Enum.GetValues<ParcelState>(), (await WalkAsync(ordered, 1)).Select(p => p.State));
        Assert.Equal((2, 1), (await parcels.CountAsync(p => p.State >= ParcelState.Sent),
            await parcels.CountAsync(p => new[] { ParcelState.Sent, (ParcelState)9 }.Contains(p.State))));
        Assert.Equal(ParcelState.Delivered, await parcels.Query().MaxAsync(p => p.State));

        await parcels.UpdateManyAsync(p => p.State == ParcelState.Packed, s => s.Set(p => p.State, ParcelState.Sent));
        Same([ParcelState.Sent, ParcelState.Delivered], await parcels.Query().GroupBy(p => p.State).Select(g => g.Key).ToListAsync());
        await Invalid(() => parcels.AddAsync(new Parcel { State = (ParcelState)9 }), "State");
    }
}
