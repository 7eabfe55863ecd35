using Aot.Server;
using Aot.Shared;
using Symmetry;

var builder = WebApplication.CreateSlimBuilder(args);
builder.Services.AddAuthorization();
builder.Services.AddSymmetry(s => s.UseSqlite(builder.Configuration["Sqlite"]!)
    .EnsureSchema()
    .AllowByDefault(Access.All)
    .AddAssemblyOf<Book>()
    .AddAssemblyOf<Checkout>());

var app = builder.Build();
app.MapSymmetry();
await app.RunAsync();
