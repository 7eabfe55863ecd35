using Aot.Server;
using Aot.Shared;
using Symmetry;

var builder = WebApplication.CreateSlimBuilder(args);
var (sqlite, postgres) = (builder.Configuration["Sqlite"], builder.Configuration["PostgreSql"]);
builder.Services.AddAuthorization();
builder.Services.AddSymmetry(s => (postgres is null ? s.UseSqlite(sqlite!) : s.UsePostgreSql(postgres))
    .EnsureSchema()
    .AllowByDefault(Access.All)
    .AddAssemblyOf<Book>()
    .AddAssemblyOf<Checkout>());

var app = builder.Build();
app.MapSymmetry();
await app.RunAsync();
