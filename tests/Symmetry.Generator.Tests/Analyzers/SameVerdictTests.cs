namespace Symmetry.Generator.Tests.Analyzers;

/// <summary>Compiles one list of queries, analyzes it, and runs it on a store.</summary>
public sealed class SameVerdictTests
{
    private const string Model = """
        public enum Kind { Song, Talk }
        [Flags] public enum Marks : byte { Loud = 1, Live = 2 }
        public readonly record struct Isrc(string Text);
        public class Credits { public string? Writer { get; set; } }
        public class Album { public int Id { get; set; } public string Title { get; set; } = ""; public List<Track> Tracks { get; set; } = []; public List<Review> Reviews { get; set; } = []; }
        public class Review { public int AlbumId { get; set; } public string Critic { get; set; } = ""; public int Stars { get; set; } }
        public class Label { public string Code { get; set; } = ""; public string? City { get; set; } }
        public record Row(int Id, string Name) { public string Loud => Name.ToUpperInvariant(); }
        public class Card { public string Name { get; set; } = ""; public Credits? Credits { get; set; } }
        public class Track
        {
            public int Id { get; set; }
            [Searchable] public string Name { get; set; } = "";
            public int? AlbumId { get; set; }
            public Album? Album { get; set; }
            public string? LabelCode { get; set; }
            public Label? Label { get; set; }
            public int Plays { get; set; }
            public long Bytes { get; set; }
            public ulong Hash { get; set; }
            public int? Rating { get; set; }
            public decimal Price { get; set; }
            public double Tempo { get; set; }
            public bool IsFree { get; set; }
            public bool? IsClean { get; set; }
            public Kind Kind { get; set; }
            public Marks Marks { get; set; }
            public Guid Token { get; set; }
            public DateTime Added { get; set; }
            public DateOnly? Released { get; set; }
            public TimeOnly Slot { get; set; }
            public TimeSpan Length { get; set; }
            public byte[]? Art { get; set; }
            public List<string> Tags { get; set; } = [];
            public Credits? Credits { get; set; }
            public Isrc Isrc { get; set; } = new("x");
            public string Display => Name + "!";
            [NotMapped] public int Rank { get; set; }
            public int Field;
            public bool IsLong() => Plays > 1;
        }
        public static class Text { public static string Shout(this string text) => text + "!"; }
        """;

    private static readonly string[] Filters =
    [
        "t.Plays > 1 && (t.IsFree || !t.IsFree) & true", "t.Plays + 1 - 2 * t.Plays / 3 % 4 == -t.Plays", "(t.Rating ?? 0) > (t.IsFree ? 1 : 2)",
        "t.Rating.HasValue && t.Rating.Value > 1", "t.IsClean == true", "(!t.IsClean) == true", "(t.IsClean & t.IsFree) == true", "t.IsFree ^ true",
        "(t.Plays & 1) == 1", "t.Plays << 1 > 2", "~t.Plays > 2", "t.Rating.GetValueOrDefault() > 1", "t.Marks.HasFlag(Marks.Live)",
        "(t.Marks & Marks.Live) != 0", "t.Kind == Kind.Talk", "t.Kind > Kind.Song", "(int)t.Kind == 1", "(Kind)t.Plays == Kind.Talk",
        "(Marks)t.Plays == Marks.Live", "t.Kind.ToString() == name", "t.Bytes > t.Plays", "(int)t.Bytes > 1", "t.Price > t.Plays",
        "(double)t.Price > t.Tempo", "(decimal)t.Tempo > 1", "(int)t.Price > 1", "(float)t.Tempo > 1", "t.Hash > 1", "(ulong)t.Price > 1",
        "checked(t.Plays + 1) > 1", "Math.Abs(t.Plays) > 1", "t.Plays > Math.Abs(ids[0])", "t.Name.Contains(name)", "t.Name.Contains('a')",
        "name.Contains(t.Name)", "t.Name.StartsWith(name, StringComparison.OrdinalIgnoreCase)", "t.Name.EndsWith(name, how)",
        "t.Name.StartsWith(name, StringComparison.CurrentCulture)", "t.Name.StartsWith(name, true, null)",
        "t.Name.Equals(name, StringComparison.InvariantCultureIgnoreCase)", "string.Equals(t.Name, name, StringComparison.Ordinal)",
        "t.Name.Equals(name)", "t.Plays.Equals(1)", "Equals(t.Token, Guid.Empty)", "t.Name.Trim().ToLower().Length > 1",
        "t.Name.ToUpperInvariant() == name.Shout()", "t.Name.Trim('a') == name", "t.Name.TrimStart() == name",
        "t.Name.ToLower(System.Globalization.CultureInfo.InvariantCulture) == name",
        "string.IsNullOrWhiteSpace(t.Name) || string.IsNullOrEmpty(t.Name)", "t.Name.Substring(1) == name", "t.Name.CompareTo(name) > 0",
        "t.Name[0] == 'a'", "t.Name.Shout() == name", "t.Name + \"!\" + '?' == name", "t.Name + t.Plays == name", "t.Name + 1 == name",
        "$\"{t.Name}\" == name", "t.Name.Any(c => c == 'a')", "ids.Contains(t.Id)", "new List<long> { 1 }.Contains(t.Id)",
        "ids.Select(i => i + 1).Contains(t.Id)", "new[] { t.Plays }.Contains(1)", "ids.Any(i => i == t.Id)", "ids.Any(i => i == 1)",
        "names.Contains(t.Name, StringComparer.OrdinalIgnoreCase)", "names.Contains(t.Name, StringComparer.InvariantCulture)",
        "names.Contains(t.Name.Shout())", "ids[t.Plays] == 1",
        "t.Added.Year == 2026 && t.Added.Date < DateTime.Today.AddDays(1) && t.Added.DayOfWeek == DayOfWeek.Monday",
        "t.Released.Value.Month == 1 && t.Slot.Hour == 1", "t.Added.Ticks > 1", "t.Added.AddDays(1) > DateTime.Today",
        "t.Added + t.Length > DateTime.Today", "DateTime.Today - t.Added > t.Length", "t.Length.TotalMinutes > 1", "t.Length > TimeSpan.Zero",
        "t.Added > DateTimeOffset.UnixEpoch", "t.Released.Value.DayNumber > 1", "t.Art == null", "t.Art.Length > 1", "t.Tags.Contains(name)",
        "t.Tags.Any()", "t.Tags.Count > 1", "t.Credits == null", "t.Credits.Writer == name", "t.Isrc == new Isrc(name)", "t.Isrc.Text == name",
        "t.Display == name", "t.Rank > 1", "t.Field > 1", "t.IsLong()", "t == other", "t.Plays == other.Rank",
        "t.Album != null && t.Album.Title == name", "t.Album == other.Album", "t.Label.City == name", "t.Album is Album", "t.Album.Tracks.Count > 1",
        "t.Album.Tracks.Any(x => x.Plays > t.Plays)", "t.Album.Tracks.Where(x => x.IsFree).Count() > 1",
        "t.Album.Tracks.All(x => x.Name.Shout() == name)", "t.Album.Reviews.Any(r => r.Stars > 3)", "t.Album.Tracks.Sum(x => x.Plays) > 1",
        "t.Album.Tracks.Select(x => x.Id).Any()", "t.Album.Tracks.Exists(x => x.IsFree)", "t.Album.Tracks.First().IsFree", "t.Album.Tracks == null",
    ];

    private static readonly string[] Queries =
    [
        ".OrderBy(t => t.Name.ToLower()).ThenBy(t => t.Album.Title)", ".OrderBy(t => t.Name.Shout())", ".OrderBy(t => new { t.Id })",
        ".OrderBy(t => t.Album)", ".Select(t => t)", ".Select(t => new { t.Id, Loud = t.Name.Shout(), Round = Math.Round(t.Price), t.Album.Title })",
        ".Select(t => $\"{t.Name} {t.Added:d}\")", ".Select(t => t.Credits.Writer)", ".Select(t => t.Tags.Count(tag => tag == t.Name))",
        ".Select(t => t.Album.Tracks.Count(x => x.IsFree))", ".Select(t => t.Album == null ? 0 : 1)",
        ".Select(t => new Card { Name = t.Name.Shout(), Credits = t.Credits })", ".Select(t => t.Display)", ".Select(t => new { t })",
        ".Select(t => new { t.Album })", ".Select(t => t.IsLong())", ".Select(t => t.Album.Tracks.Sum(x => x.Plays))",
        ".Select(t => new Row(t.Id, t.Name)).Select(r => r.Loud)", ".Select(t => new Row(t.Id, t.Name)).Where(r => r.Name.Length > 1)",
        ".Select(t => new { Inner = new { t.Name } }).Where(x => x.Inner.Name == name)", ".Select(t => t.Name).Where(n => n.Length > 1)",
        ".Select(t => t.Name).Where(n => n.Shout() == name)",
        ".GroupBy(t => new { t.Kind, t.Added.Year }).Select(g => new { g.Key.Year, Count = g.Count(), Total = Math.Round(g.Sum(t => t.Price)) })",
        ".GroupBy(t => t.Name).Select(g => g.Key.Shout() + g.Max(t => t.Plays))", ".GroupBy(t => t.Name.Shout()).Select(g => g.Count())",
        ".GroupBy(t => t.Kind).Select(g => g.First().Name)", ".GroupBy(t => t.Kind).Select(g => g.Sum(t => Math.Abs(t.Plays)))",
        ".Include(t => t.Album.Tracks.Where(x => x.IsFree).OrderBy(x => x.Name))", ".Include(t => t.Label)",
        ".Include(t => t.Album).ThenInclude(a => a.Reviews)", ".Include(t => t.Album.Tracks.Select(x => x.Label))", ".Include(t => t.Name)",
        ".Include(t => t.Credits)", ".Include(t => t.Album.Tracks.Take(1))", ".Include(t => t.Album.Tracks.Where(x => x.IsLong()))",
        ".Search(name, t => t.Name)", ".Search(name, t => t.Album.Title)", ".Where(new Specification<Track>(t => t.IsFree))",
        ".Where(new Specification<Track>(t => t.IsLong()))",
    ];

    private static readonly string[] Calls =
    [
        "CountAsync(t => t.Plays > 1)", "CountAsync(t => t.IsLong())", "GetAsync(t => t.Plays, 1)", "GetAsync(t => t.Display, name)",
        "DeleteManyAsync(t => t.Rank > 1)", "Query().SumAsync(t => t.Price * t.Plays)", "Query().AverageAsync(t => t.Rank)",
        "UpdateManyAsync(t => t.IsFree, s => s.Set(t => t.Plays, t => t.Plays + 1))",
        "UpdateManyAsync(t => t.IsFree, s => s.Set(t => t.Name, t => t.Name.Shout()))",
        "UpdateManyAsync(t => t.IsFree, s => s.Set(t => t.Name, name.Shout()))",
    ];

    [Fact]
    public async Task The_analyzer_warns_of_exactly_the_lambdas_that_a_store_refuses()
    {
        string[] cases = [.. Filters.Select(filter => $"FindAsync(t => {filter})"), .. Queries.Select(query => $"Query(){query}.ToListAsync()"), .. Calls];

        // Each case stands on the line of its own number.
        var compilation = Sandbox.Compile($$"""
            public static class App { public static Func<Task>[] Cases(Service<Track> tracks, string name, int[] ids, string[] names, StringComparison how, Track other) => [
            {{string.Join('\n', cases.Select(call => $"() => tracks.{call},"))}}
            ];
                public static Func<Task>[] Start() => Cases(
                    new ServiceCollection().AddSymmetry(s => s.UseInMemory().AddConversion<Isrc, string>(i => i.Text, text => new(text))
                        .Add<Track>().Add<Album>().Add<Label>(e => e.HasKey(l => l.Code)).Add<Review>(e => e.HasKey(r => r.AlbumId, r => r.Critic)))
                        .BuildServiceProvider().GetRequiredService<Service<Track>>(),
                    "a", [1], ["a"], StringComparison.Ordinal, new Track { Album = new() });
            }
            {{Model}}
            """);
        var diagnostics = await compilation.AnalyzeAsync();
        var warned = diagnostics.ToLookup(diagnostic => diagnostic.Location.GetLineSpan().StartLinePosition.Line - 1);
        var runs = (Func<Task>[])compilation.Load().GetType("App")!.GetMethod("Start")!.Invoke(null, null)!;

        var disagreements = new List<string>();
        for (var i = 0; i < cases.Length; i++)
        {
            var failure = await Record.ExceptionAsync(runs[i]);
            if (warned[i].Any() ? failure is not UnsupportedQueryException : failure is not null)
            {
                disagreements.Add($"{cases[i]}\n  analyzer: {warned[i].FirstOrDefault()?.Message() ?? "accepts"}\n  store: {failure?.Message ?? "accepts"}");
            }
        }

        Assert.True(disagreements.Count == 0, string.Join('\n', disagreements));
        Assert.All(diagnostics, diagnostic => Assert.Equal("SYM001", diagnostic.Id));
        Assert.InRange(warned.Count, cases.Length / 3, cases.Length * 2 / 3);
    }
}
