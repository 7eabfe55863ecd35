using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OData;
using Microsoft.AspNetCore.OData.Query;
using Microsoft.AspNetCore.OData.Routing.Controllers;
using Microsoft.EntityFrameworkCore;
using Microsoft.OData.ModelBuilder;

namespace Symmetry.Benchmarks;

/// <summary>The servers under test. Each runs in a process of its own, which ends when its input does.</summary>
internal static class Servers
{
    public const string HandWritten = "Minimal API on ADO.NET";
    public const string Mvc = "MVC on EF Core";
    public const string OData = "ASP.NET Core OData";
    public const string Ours = "Symmetry";

    public static (string Row, string Page) Paths(string server) => server switch
    {
        Ours => ("/api/items/4242", "/api/items?$filter=category%20eq%207%20and%20price%20ge%2020&$top=50"),
        OData => ("/odata/Items(4242)", "/odata/Items?$filter=category%20eq%207%20and%20price%20ge%2020&$orderby=id&$top=50"),
        _ => ("/items/4242", "/items?category=7&price=20"),
    };

    public static async Task ServeAsync(string server, Database database)
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        AddServices(builder.Services, server, database);

        await using var app = builder.Build();
        if (server == Ours)
        {
            app.MapSymmetry();
        }
        else if (server == HandWritten)
        {
            var ado = new AdoContender(database);
            app.MapGet("/items/{id}", async (int id) => await ado.ByKeyAsync(id) is { } item ? Results.Ok(item) : Results.NotFound());
            app.MapGet("/items", ado.PageAsync);
        }
        else
        {
            app.MapControllers();
        }

        await app.StartAsync();
        Console.WriteLine(app.Urls.Single());
        await Task.Factory.StartNew(Console.In.ReadToEnd, TaskCreationOptions.LongRunning);
    }

    private static void AddServices(IServiceCollection services, string server, Database database)
    {
        if (server == Ours)
        {
            services.AddSymmetry(s => database.Use(s).EnsureSchema()
                .ConfigureLimits(limits => limits.MaxSubscriptionsPerUser = 10_000)
                .Add<Item>(e => e.Allow(Access.Read))
                .Add<Archived>(e => e.Allow(Access.Read))
                .Add<Draft, DraftService>(e => e.AllowAnyone()));
        }
        else if (server != HandWritten)
        {
            var mvc = services.AddDbContextPool<GoodsContext>(database.Use).AddControllers();
            if (server == OData)
            {
                var model = new ODataConventionModelBuilder().EnableLowerCamelCase();
                model.Ignore<Draft>().Ignore<Archived>().EntitySet<Item>("Items");
                mvc.AddOData(options => options.EnableQueryFeatures(1_000).AddRouteComponents("odata", model.GetEdmModel()));
            }
        }
    }
}

[ApiController, Route("items")]
public sealed class HandController(GoodsContext db) : ControllerBase
{
    [HttpGet("{id}")]
    public async Task<ActionResult<Item>> Row(int id) => await db.Items.FirstOrDefaultAsync(item => item.Id == id) is { } item ? item : NotFound();

    [HttpGet]
    public Task<List<Item>> Page(int category, decimal price) => db.Page(category, price).ToListAsync();
}

public sealed class ItemsController(GoodsContext db) : ODataController
{
    [EnableQuery]
    public IQueryable<Item> Get() => db.Items;

    [EnableQuery]
    public Microsoft.AspNetCore.OData.Results.SingleResult<Item> Get(int key) => new(db.Items.Where(item => item.Id == key));
}
