using System.Net;
using System.Text.Json;
using Symmetry;
using Symmetry.Faults.Server;

var settings = JsonSerializer.Deserialize<Settings>(args[0]);
var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, settings.Port));
builder.Logging.AddSimpleConsole(console => console.TimestampFormat = "HH:mm:ss.fff ").AddFilter("Microsoft", LogLevel.Warning);
builder.Services.AddRouting().AddSingleton<TimeProvider>(new FastClock(settings.ClockAhead));
if (settings.CachesInRedis)
{
    builder.Services.AddStackExchangeRedisCache(redis =>
    {
        redis.ConfigurationOptions = StackExchange.Redis.ConfigurationOptions.Parse(settings.Redis);
        redis.ConfigurationOptions.BacklogPolicy = StackExchange.Redis.BacklogPolicy.FailFast;
    });
}

builder.Services.AddSymmetry(s =>
{
    _ = settings.Engine switch
    {
        Engine.Sqlite => s.UseSqlite(settings.Location),
        Engine.PostgreSql => s.UsePostgreSql(settings.Location, settings.Replica),
        _ => s.UseJsonFiles(settings.Location),
    };
    _ = settings.Feed switch
    {
        FeedKind.PostgreSql => s.UsePostgreSqlChangeFeed(),
        FeedKind.Redis => s.UseRedisChangeFeed(settings.Redis),
        _ => s,
    };
    (settings.EnsuresSchema ? s.EnsureSchema() : s)
        .AllowByDefault(Access.Read | Access.Write)
        .Add<Order>().Add<Line>().Add<Account>().Add<Transfer>().Add<Note>().Add<Trap, TrapService>()
        .Add<Product>(e => e.Cache(TimeSpan.FromHours(1)));
});

var app = builder.Build();
app.MapSymmetry();
app.Run();

internal sealed class FastClock(TimeSpan ahead) : TimeProvider
{
    public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + ahead;
}
