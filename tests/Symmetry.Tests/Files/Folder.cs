using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Symmetry.Tests.Files;

/// <summary>A data folder that lasts as long as a test, and the app that uses it.</summary>
internal sealed class Folder : ILoggerProvider, ILogger
{
    private ServiceProvider? _app;

    public string Location { get; } = Directory.CreateTempSubdirectory("symmetry-files-").FullName;

    public List<string> Warnings { get; } = [];

    public IServiceProvider App => _app ??= Start(Location, this);

    public Service<Pet> Pets => App.GetRequiredService<Service<Pet>>();

    public Service<Visit> Visits => App.GetRequiredService<Service<Visit>>();

    public static ServiceProvider Start(string location, ILoggerProvider? log = null) => new ServiceCollection()
        .AddLogging(logging => _ = log is null ? logging : logging.AddProvider(log))
        .AddSymmetry(s => s.UseJsonFiles(location).Add<Pet>().Add<Visit>())
        .BuildServiceProvider();

    /// <summary>Saves a row in each of two files, in one commit.</summary>
    public static async Task<int> AddPetWithVisitAsync(IServiceProvider app)
    {
        var (work, pet) = (app.GetRequiredService<IUnitOfWork>(), new Pet { Name = "Rex" });
        work.Add(pet);
        work.Add(new Visit { Pet = pet });
        await work.CommitAsync();
        return pet.Id;
    }

    /// <summary>Ends the app. The next call starts it again.</summary>
    public void Stop()
    {
        _app?.Dispose();
        _app = null;
    }

    public string PathOf(string name) => Path.Combine(Location, name);

    public string Read(string name) => File.ReadAllText(PathOf(name));

    public void Write(string name, string text) => File.WriteAllText(PathOf(name), text);

    public void Dispose()
    {
        Stop();
        Directory.Delete(Location, recursive: true);
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) => this;

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    void ILogger.Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        Warnings.AddRange(logLevel == LogLevel.Warning ? [formatter(state, exception)] : []);
}
