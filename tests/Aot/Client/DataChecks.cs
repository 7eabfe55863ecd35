using Aot.Shared;
using Symmetry;

namespace Aot.Client;

[AppService]
internal sealed class DataChecks(Service<Author> authors, Service<Book> books, IUnitOfWork work)
{
    public async Task RunAsync()
    {
        await WriteAsync();
        await FilterAsync();
        await RelateAsync();
        await ProjectAsync();
    }

    private async Task WriteAsync()
    {
        Author ada = new() { Name = "Ada" }, bo = new() { Name = "Bo" };
        var edition = new Edition("nb", new Size(320, 410.5), new() { [Genre.Science] = [1, null] });
        await work.Add(ada).Add(bo)
            .Add(new Book
            {
                Title = "Engines",
                Author = ada,
                Genre = Genre.Science,
                Price = 30.005m,
                Stock = 5,
                Published = new(2020, 1, 2),
                Edition = edition
            })
            .Add(new Book { Title = "Notes", Author = ada, Genre = Genre.Science, Price = 10, Stock = 1, Published = new(2021, 3, 4) })
            .Add(new Book { Title = "Fjords", Author = bo, Genre = Genre.Fiction, Price = 20, Published = new(2021, 5, 6) })
            .Add(new Book { Title = "Withdrawn", Author = bo })
            .CommitAsync();
        Expect.Equal("a unit of work gives new rows keys and versions", "True, 1", $"{ada.Id > 0}", $"{ada.Version}");

        var stored = (await books.FindSingleOrDefaultAsync(book => book.Title == "Engines"))!.Edition!;
        Expect.Equal("a value is stored as JSON", "nb 320 410.5 1|",
            $"{stored.Language} {stored.Size.Pages} {stored.Size.Grams} {string.Join('|', stored.Shelves[Genre.Science])}");

        var clash = await Expect.FailureAsync<ConflictException>(() => authors.AddAsync(new Author { Name = "Ada" }));
        Expect.Equal("a unique value is kept unique", "Unique", clash.Kind);
        var invalid = await Expect.FailureAsync<InvalidEntityException>(() => authors.AddAsync(new Author { Name = new string('a', 41) }));
        Expect.Equal("attributes validate a row", "Name", invalid.Errors.Keys);
        var hooked = await Expect.FailureAsync<InvalidEntityException>(() => books.AddAsync(new Book { Title = "Debt", AuthorId = ada.Id, Price = -1 }));
        Expect.Equal("a save hook runs", "Price", hooked.Errors.Keys);
        Expect.Equal("a set-based update counts its rows", "1",
            await books.UpdateManyAsync(book => book.Title == "Fjords", set => set.Set(book => book.Stock, book => book.Stock + 2)));
    }

    private async Task FilterAsync()
    {
        Genre?[] genres = [Genre.Fiction, null];
        decimal? most = 10;
        Expect.Equal("a query hook runs", "3", await books.CountAsync());
        Expect.Equal("a filter reads captured values", "Fjords, Notes",
            Titles(await books.Where(book => genres.Contains(book.Genre) || book.Price <= most * 1.5m).OrderBy(book => book.Title).ToListAsync()));
        Expect.Equal("a filter is read from text", "Notes", Titles(await books.Where("year(Published) eq 2021 and Genre eq 'Science'").ToListAsync()));
        Expect.Equal("a search ignores case", "Fjords", Titles(await books.SearchAsync("FJ")));
        Expect.Equal("a search form skips its defaults", "Notes", Titles(await books.SearchAsync(new { Title = "not", Genre = default(Genre) })));
        Expect.Equal("a specification judges an object", "True",
            new Specification<Book>(book => book.Stock > 1).IsSatisfiedBy(new Book { Title = "Loose", Stock = 2 }));

        var first = await books.Query().OrderByDescending(book => book.Price).ToPageAsync(new PagingInfo { PageSize = 2 });
        var second = await books.Query().OrderByDescending(book => book.Price).ToPageAsync(first.Next);
        Expect.Equal("pages follow one another", "Engines, Fjords, Notes, 3", Titles([.. first.Items, .. second.Items]).Append($"{second.TotalCount}"));
    }

    private async Task RelateAsync()
    {
        var all = await authors.Query()
            .Include(author => author.Books.OrderBy(book => book.Price)).ThenInclude(book => book.Sales).OrderBy(author => author.Name).ToListAsync();
        Expect.Equal("an include fills collections", "Notes, Engines, Fjords", Titles(all.SelectMany(author => author.Books)));
        Expect.Equal("an include fills a reference", "Bo",
            (await books.Where(book => book.Author!.Name == "Bo").Include(book => book.Author).ToListAsync()).Select(book => book.Author!.Name));
    }

    private async Task ProjectAsync()
    {
        var dear = books.Where(book => book.Price > 25);
        Expect.Equal("a projection makes an anonymous type", "{ Title = Engines, Name = Ada }",
            await dear.Select(book => new { book.Title, book.Author!.Name }).ToListAsync());
        Expect.Equal("a projection makes a record, calling any method", "Tag { Text = Eng, Price = 30.01 }", await books.Query()
            .Select(book => new Tag(book.Title.Substring(0, 3), book.Price)).Where(tag => tag.Price > 25).ToListAsync());
        Expect.Equal("a projection fills a class", "Science 320",
            (await dear.Select(book => new Card { Genre = book.Genre, Pages = book.Edition!.Size.Pages }).ToListAsync())
            .Select(card => $"{card.Genre} {card.Pages}"));
        Expect.Equal("groups are totalled", "Tag { Text = Fiction, Price = 20 }, Tag { Text = Science, Price = 40.01 }", await books.Query()
            .GroupBy(book => book.Genre).Select(group => new Tag(group.Key.ToString()!, group.Sum(book => book.Price))).ToListAsync());
    }

    private static IEnumerable<string> Titles(IEnumerable<Book> rows) => rows.Select(book => book.Title);

    private sealed record Tag(string Text, decimal Price);

    private sealed class Card
    {
        public Genre? Genre { get; init; }

        public int Pages { get; set; }
    }
}
