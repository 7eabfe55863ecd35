using Microsoft.Extensions.DependencyInjection;

namespace Symmetry.Faults.Tests.Parts;

/// <summary>One user's app, with connections of its own.</summary>
internal sealed class Client : IAsyncDisposable
{
    private readonly ServiceProvider _app;
    private readonly AsyncServiceScope _scope;

    public Client(int port, int retries = 4)
    {
        _app = new ServiceCollection()
            .AddSymmetry(s => s
                .UseHttp(Address(port), http =>
                {
                    (http.MaxRetries, http.RetryDelay, http.MaxRetryDelay) = (retries, TimeSpan.FromMilliseconds(2), TimeSpan.FromMilliseconds(250));
                    http.ReadOwnWritesFor = TimeSpan.FromHours(1);
                })
                .Add<Order>().Add<Line>().Add<Account>().Add<Transfer>().Add<Note>().Add<Trap>().Add<Product>())
            .BuildServiceProvider();
        _scope = _app.CreateAsyncScope();
    }

    public Service<Order> Orders => Of<Order>();

    public Service<Note> Notes => Of<Note>();

    public Service<Product> Products => Of<Product>();

    public static Uri Address(int port) => new($"http://127.0.0.1:{port}/api/");

    public Service<T> Of<T>()
        where T : class => _scope.ServiceProvider.GetRequiredService<Service<T>>();

    public IUnitOfWork NewWork() => _scope.ServiceProvider.GetRequiredService<IUnitOfWork>();

    /// <summary>The uncommitted work of adding an order and its lines.</summary>
    public IUnitOfWork NewOrder(string token, int lines, out Order order)
    {
        order = new Order { Token = token, Lines = [.. Enumerable.Range(0, lines).Select(_ => new Line())] };
        return order.Lines.Aggregate(NewWork().Add(order), (work, line) => work.Add(line));
    }

    public async ValueTask DisposeAsync()
    {
        await _scope.DisposeAsync();
        await _app.DisposeAsync();
    }
}
