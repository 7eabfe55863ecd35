using System.Buffers.Text;
using System.Text;

namespace Symmetry.Conformance;

internal sealed class PublicShapes : Cases
{
    private Service<Forecast> Forecasts => Service<Forecast>();

    private Service<ForecastRecord> Records => OnServer<ForecastRecord>();

    public async Task An_add_stores_a_record_under_a_random_public_id()
    {
        var given = new Forecast { Summary = "Mild", Celsius = 12, Kelvin = -1 };
        var saved = await Forecasts.AddAsync(given);
        var record = Assert.Single(await Records.GetAsync());

        Assert.Equal((4, saved.Id, 285), (saved.Id.Version, given.Id, saved.Kelvin));
        Assert.Equal((saved.Id, "Mild", 12, "unknown"), (record.PublicId, record.Outlook, record.Temperature, record.Source));
        Shown.Equal(saved, await Forecasts.GetAsync(saved.Id));
        await Conflict(ConflictKind.Key, () => Forecasts.AddAsync(saved));
    }

    public async Task Filters_orders_searches_and_totals_work_on_the_shape()
    {
        await GivenRecordsAsync();
        Same(["Hot", "Mild"], (await Forecasts.Where(f => f.Kelvin > 273).OrderByDescending(f => f.Kelvin).ToListAsync()).Select(f => f.Summary));
        Assert.Equal(-5, Assert.Single(await Forecasts.SearchAsync("COLD")).Celsius);
        Assert.Equal((3, 37), (await Forecasts.CountAsync(), await Forecasts.Query().SumAsync(f => f.Celsius)));
        Same([1, 2], await Forecasts.Query().GroupBy(f => f.Kelvin > 273).Select(g => g.Count()).ToListAsync());
    }

    public async Task Unmapped_columns_survive_every_kind_of_update()
    {
        var records = await GivenRecordsAsync();
        await Forecasts.UpdateAsync(new Forecast { Id = records[0].PublicId, Celsius = 1 });
        await Forecasts.UpsertAsync(new Forecast { Id = records[1].PublicId, Celsius = 2 });
        Assert.Equal(1, await Forecasts.UpdateManyAsync(f => f.Summary == "Hot", s => s.Set(f => f.Celsius, f => f.Kelvin - 300)));

        Same([.. records.Select((record, i) => (record.Id, "secret", i + 1))],
            (await Records.GetAsync()).Select(record => (record.Id, record.Source, record.Temperature)));
    }

    public async Task A_computed_property_of_the_shape_cannot_be_set()
    {
        await GivenRecordsAsync();
        await Refused(() => Forecasts.UpdateManyAsync(f => true, s => s.Set(f => f.Kelvin, 0)));
    }

    public async Task A_delete_removes_the_record()
    {
        var records = await GivenRecordsAsync();
        Assert.Equal("Mild", (await Forecasts.RemoveAsync(records[0].PublicId)).Summary);
        Assert.Equal(1, await Forecasts.DeleteManyAsync(f => f.Kelvin < 273));
        Assert.Equal("Hot", Assert.Single(await Records.GetAsync()).Outlook);
    }

    public async Task Order_and_cursors_use_the_public_key_and_not_the_internal_one()
    {
        var records = await GivenRecordsAsync();
        var next = (await Forecasts.Query().ToPageAsync(new PagingInfo { PageSize = 1 })).Next!;

        Same([.. records.Select(record => record.PublicId).Order()], (await WalkAsync(Forecasts.Query(), 1)).Select(f => f.Id));
        Assert.DoesNotContain("777000", Encoding.UTF8.GetString(Base64Url.DecodeFromChars(next.Cursor)));
    }

    private Task<List<ForecastRecord>> GivenRecordsAsync() => Records.AddRangeAsync(new[] { ("Mild", 12), ("Cold", -5), ("Hot", 30) }.Select((each, i) =>
        new ForecastRecord
        {
            Id = 777_000_001 + i,
            PublicId = new Guid(9 - i, 0, 0, new byte[8]),
            Outlook = each.Item1,
            Temperature = each.Item2,
            Source = "secret"
        }));
}
