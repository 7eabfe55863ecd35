using System.Linq.Expressions;
using System.Text.RegularExpressions;

namespace Symmetry.Conformance;

/// <summary>The tables stay empty: a query is refused for what it is, whatever the rows.</summary>
internal sealed class Refusals : Cases
{
    public Task Lambdas_that_not_every_store_can_run_are_refused()
    {
        Func<Sample, bool> compiled = s => s.Flag;
        Expression<Func<Sample, bool>>[] filters =
        [
            s => compiled(s),
            s => s.GetHashCode() == 1,
            s => Regex.IsMatch(s.Label, "a"),
            s => s.Label.Replace("a", "b") == "b",
            s => s.Label[0] == 'a',
            s => s.Label.Trim('a') == "b",
            s => s.Label.StartsWith("a", StringComparison.CurrentCultureIgnoreCase),
            s => s.Label + s.Int == "a1",
            s => s.Colour.ToString() == "Red",
            s => Math.Abs(s.Int) == 1,
            s => (s.Int & 1) == 1,
            s => (int)s.Double == 1,
            s => (byte)s.Int == 1,
            s => s.Clock.AddDays(1) > DateTime.Now,
            s => s.Clock - s.MaybeClock > TimeSpan.Zero,
            s => s.Clock.Ticks > 0,
            s => s.Span.Hours > 0,
            s => s.Bytes!.Length > 0,
            s => new[] { s.Int, 1 }.Contains(2),
            s => s == new Sample(),
        ];
        return Assert.AllAsync(filters, async filter =>
        {
            await Refused(() => Samples.FindAsync(filter));
            await Refused(() => Samples.DeleteManyAsync(filter));
        });
    }

    public async Task A_refusal_names_what_it_refuses()
    {
        Assert.Contains("IsAdult", (await Refused(() => People.FindAsync(p => p.IsAdult))).Message);
        Assert.Contains("IsSelected", (await Refused(() => People.Query().OrderBy(p => p.IsSelected).ToListAsync())).Message);
        Assert.Contains("Replace", (await Refused(() => People.CountAsync(p => p.Name!.Replace('a', 'b') == ""))).Message);
    }

    public async Task Filters_and_orders_cannot_follow_Skip_or_Take()
    {
        await Refused(() => People.Query().Take(5).Where(p => p.Age > 1).ToListAsync());
        await Refused(() => People.Query().Skip(5).OrderBy(p => p.Age).ToListAsync());
        await Refused(() => People.Query().Skip(0).Search("a").ToListAsync());
        await Refused(() => People.Query().Take(5).GroupBy(p => p.Age).Select(g => g.Key).ToListAsync());
    }

    public async Task A_negative_Skip_or_Take_is_refused()
    {
        await Refused(() => People.Query().Skip(-1).ToListAsync());
        await Refused(() => People.Query().Take(-1).ToListAsync());
    }

    public async Task What_is_stored_whole_cannot_be_looked_into_or_sorted()
    {
        var recipes = Service<Recipe>();
        await Refused(() => recipes.FindAsync(r => r.Tags.Contains("a")));
        await Refused(() => recipes.FindAsync(r => r.Tags.Count > 0));
        await Refused(() => recipes.FindAsync(r => r.Oven!.Degrees > 0));
        await Refused(() => recipes.Query().OrderBy(r => r.Tags).ToListAsync());
        await Refused(() => Samples.Query().OrderBy(s => s.Bytes).ToListAsync());
    }

    public async Task Reading_through_a_captured_null_is_refused()
    {
        Person? form = null;
        int[]? ages = null;
        await Refused(() => People.FindAsync(p => p.Name == form!.Name));
        await Refused(() => People.FindAsync(p => ages!.Contains(p.Age)));
    }

    public async Task An_include_of_anything_but_navigations_is_refused()
    {
        var albums = Service<Album>().Query();
        await Refused(() => albums.Include(a => a.Title).ToListAsync());
        await Refused(() => albums.Include("Artist.Label").ToListAsync());
        await Refused(() => albums.Include(a => a.Tracks.Take(1)).ToListAsync());
        await Refused(() => albums.Include(a => a.Tracks.Where(t => t.Price > 1)).Include(a => a.Tracks.Where(t => t.Price > 2)).ToListAsync());
    }

    public async Task An_include_cannot_filter_by_the_row_that_it_hangs_from() =>
        await Refused(() => Service<Album>().Query().Include(a => a.Tracks.Where(t => t.Name == a.Title)).ToListAsync());

    public async Task A_projection_cannot_hold_whole_rows()
    {
        var albums = Service<Album>().Query();
        await Refused(() => albums.Select(a => new { a, a.Title }).ToListAsync());
        await Refused(() => albums.Select(a => a.Artist).ToListAsync());
        await Refused(() => albums.Select(a => a.Tracks.Select(t => t.Name).ToList()).ToListAsync());
        await Refused(() => albums.GroupBy(a => a.Year).Select(g => g.First().Title).ToListAsync());
    }
}
