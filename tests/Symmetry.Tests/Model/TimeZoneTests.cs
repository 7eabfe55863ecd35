using Symmetry.Conformance;

namespace Symmetry.Tests.Model;

/// <summary>The time zone belongs to the whole process, so these run alone.</summary>
[CollectionDefinition(nameof(TimeZoneTests), DisableParallelization = true), Collection(nameof(TimeZoneTests))]
public sealed class TimeZoneTests : IDisposable
{
    private static readonly DateTime LocalMidnight = new(2024, 7, 1, 0, 0, 0, DateTimeKind.Local);

    private readonly string _zone = Environment.GetEnvironmentVariable("TZ");
    private readonly App _app = new(s => s.Add<Sample>());

    private Service<Sample> Samples => _app.Service<Sample>();

    public void Dispose()
    {
        SetZone(_zone);
        _app.Dispose();
    }

    [Fact]
    public async Task A_day_saved_in_Berlin_is_the_same_day_and_hour_in_Los_Angeles()
    {
        MoveTo("Europe/Berlin");
        await Samples.AddAsync(new Sample { Clock = LocalMidnight });

        MoveTo("America/Los_Angeles");
        var found = Assert.Single(await Samples.FindAsync(s => s.Clock == LocalMidnight));
        Assert.Equal((LocalMidnight.Ticks, DateTimeKind.Unspecified), (found.Clock.Ticks, found.Clock.Kind));
    }

    [Fact]
    public async Task An_instant_saved_in_Berlin_is_found_by_the_local_time_of_Los_Angeles()
    {
        MoveTo("Europe/Berlin");
        await Samples.AddAsync(new Sample { Instant = LocalMidnight, Moment = LocalMidnight });

        MoveTo("America/Los_Angeles");
        var there = LocalMidnight.AddHours(-9);
        var found = Assert.Single(await Samples.FindAsync(s => s.Instant == there && s.Moment == there && new DateTime?[] { there }.Contains(s.Instant)));
        Assert.Equal((new DateTime(2024, 6, 30, 22, 0, 0), DateTimeKind.Utc), (found.Instant.Value, found.Instant.Value.Kind));
    }

    [Fact]
    public async Task A_set_based_update_turns_local_time_into_UTC_too()
    {
        MoveTo("Europe/Berlin");
        await Samples.AddAsync(new Sample());
        await Samples.UpdateManyAsync(s => true, set => set.Set(s => s.Instant, LocalMidnight).Set(s => s.Clock, LocalMidnight));

        var found = Assert.Single(await Samples.GetAsync());
        Assert.Equal((22, 0), (found.Instant.Value.Hour, found.Clock.Hour));
    }

    private static void MoveTo(string zone)
    {
        SetZone(zone);
        Assert.SkipUnless(TimeZoneInfo.Local.Id == zone, "This system does not take its time zone from TZ.");
    }

    private static void SetZone(string zone)
    {
        Environment.SetEnvironmentVariable("TZ", zone);
        TimeZoneInfo.ClearCachedData();
    }
}
