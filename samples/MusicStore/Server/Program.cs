using System.Globalization;
using MusicStore;
using MusicStore.Client;
using MusicStore.Server;
using Scalar.AspNetCore;
using Symmetry;

var builder = WebApplication.CreateBuilder(args);

builder.Services.AddSymmetry(s => s
    .UseConfiguredStore(builder.Configuration)
    .EnsureSchema()
    .AddAssemblyOf<Track>()
    .AddAssemblyOf<Checkout>()
    .AddAccessRules()
    .Add<Artist>(e => e.Seed((_, services) => MadeUpData.AddAsync(services.GetRequiredService<IUnitOfWork>()))));

builder.Services.AddAuthentication().AddCookie();
builder.Services.AddAuthorization().AddCascadingAuthenticationState();
builder.Services.AddRazorComponents().AddInteractiveServerComponents().AddInteractiveWebAssemblyComponents().AddAuthenticationStateSerialization();
builder.Services.AddOpenApi();
builder.Services.AddScoped<Cart>();

var app = builder.Build();

// Prerendered numbers and dates then look as they will in the browser.
app.UseRequestLocalization(options => options.SupportedCultures = CultureInfo.GetCultures(CultureTypes.AllCultures));
app.UseAntiforgery();

app.MapSymmetry();
app.MapOpenApi();
app.MapScalarApiReference(options => options.DisableDefaultFonts());
app.MapDemoSignIn();
app.MapGet("/", () => Results.Redirect("/tracks")).ExcludeFromDescription();
app.MapStaticAssets();
app.MapRazorComponents<App>().AddInteractiveServerRenderMode().AddInteractiveWebAssemblyRenderMode().AddAdditionalAssemblies(typeof(Routes).Assembly);

app.Run();
