using System.Globalization;

namespace Symmetry.Conformance;

/// <summary>A culture that is set in an async method lasts until it returns.</summary>
internal sealed class Cultures : Cases
{
    public async Task Decimals_and_dates_mean_the_same_in_German()
    {
        CultureInfo.CurrentCulture = new CultureInfo("de-DE");
        Assert.Equal(",", CultureInfo.CurrentCulture.NumberFormat.NumberDecimalSeparator);

        var day = new DateTime(2024, 2, 1, 13, 0, 0, 500);
        await Samples.AddRangeAsync(new[] { 100m, 9m, 10.5m }.Select(number => new Sample { Decimal = number, Double = (double)number, Clock = day }));
        Same([9m, 10.5m, 100m], (await WalkAsync(Samples.Query().OrderBy(s => s.Decimal), 1)).Select(s => s.Decimal));
        Assert.Equal(1, await Samples.CountAsync(s => s.Decimal == 10.5m && s.Double == 10.5 && s.Clock == day));
        Assert.Equal(119.5m, await Samples.Query().SumAsync(s => s.Decimal));
    }

    public async Task Names_and_text_with_the_letter_I_mean_the_same_in_Turkish()
    {
        CultureInfo.CurrentCulture = new CultureInfo("tr-TR");
        Assert.Equal("İ", "i".ToUpper(CultureInfo.CurrentCulture));

        var readings = Service<Reading>();
        var saved = await readings.AddAsync(new Reading { Index = 3 });
        Shown.Equal(saved, await readings.GetAsync(saved.ID));
        Shown.Equal(saved, await readings.Where(r => r.ID == saved.ID).OrderBy(r => r.Index).SingleOrDefaultAsync());

        var texts = await GivenAsync(s => s.Text, "TITLE", "tıtle");
        await texts.GivesAsync(Samples.Query().Search("title"), ["TITLE"]);
        await texts.FindsAsync(s => s.Text!.ToLower() == "title", ["TITLE"]);
    }

    public async Task Negative_numbers_mean_the_same_in_Swedish()
    {
        CultureInfo.CurrentCulture = new CultureInfo("sv-SE");
        Assert.Equal("\u2212", CultureInfo.CurrentCulture.NumberFormat.NegativeSign);

        await Samples.AddRangeAsync(
            [new Sample { Id = -5, Int = -2, Double = -2.5, Decimal = -2.5m }, new Sample { Id = 5, Int = 2, Double = 2.5, Decimal = 2.5m }]);
        Assert.Equal(-5, Assert.Single(await Samples.FindAsync(s => s.Double < -1.5 && s.Decimal < -1.5m && s.Int < -1)).Id);
        Assert.Equal(-2.5m, (await Samples.GetAsync(-5))!.Decimal);
        Same([-5, 5], (await WalkAsync(Samples.Query().OrderBy(s => s.Double), 1)).Select(s => s.Id));
    }
}
