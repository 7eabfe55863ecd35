namespace Symmetry.Conformance;

internal sealed class FilterText : MusicCases
{
    public async Task Filter_text_means_what_its_lambda_means()
    {
        await GivenMusicAsync();
        Shown.Equal(await Tracks.FindAsync(t => !(t.Seconds > 100)), await Tracks.Where("not (Seconds gt 100)").ToListAsync());
        Same([2], await Tracks.Where("price gt 1.5 and album/artist/name eq 'Queen'").Select(t => t.Id).ToListAsync());
        Same([3], await Tracks.Where("Id in (1, 3)").Where(t => t.Id > 1).Select(t => t.Id).ToListAsync());
        Same(["Arrival"], await Albums.Where("Tracks/any(t: startswith(tolower(t/Name), 'ti'))").Select(a => a.Title).ToListAsync());
    }

    public async Task Malformed_filter_text_is_refused_with_the_position_of_the_fault()
    {
        var refusal = await Refused(() => Tracks.Where("Id eq 1 and Colour eq 2").ToListAsync());
        Assert.Equal(12, refusal.Position);
        Assert.Contains("Colour", refusal.Message);
        await Refused(() => Tracks.Where("Name eq 'open").ToListAsync());
    }
}
