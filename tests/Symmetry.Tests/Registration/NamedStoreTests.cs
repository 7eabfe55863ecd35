using Microsoft.Extensions.DependencyInjection;
using Symmetry.Conformance;

namespace Symmetry.Tests.Registration;

public sealed class NamedStoreTests : IDisposable
{
    private readonly App _app = new(s => s
        .Add<Person>()
        .Add<Artist>()
        .AddStore("Archive", r => r.UseInMemory().Add<Person, WiringTests.ShoutingService>().Add<Album>())
        .AddStore("Log", r => r.UseInMemory().Add<Setting>()));

    public void Dispose() => _app.Dispose();

    [Fact]
    public async Task One_entity_in_two_stores_has_its_own_rows_and_service_in_each()
    {
        await _app.Service<Person>().AddAsync(new Person { Name = "Moe" });
        await _app.Service<Person>("Archive").AddAsync(new Person { Name = "Larry" });
        await _app.Services.GetRequiredKeyedService<IUnitOfWork>("Archive").Add(new Person { Name = "Curly" }).Add(new Album()).CommitAsync();

        Assert.Equal(["Moe"], (await _app.Service<Person>("Default").GetAsync()).Select(p => p.Name));
        Assert.Equal(["LARRY", "CURLY"], (await _app.Services.GetRequiredKeyedService<IReadOnlyRepository<Person>>("Archive").GetAsync()).Select(p => p.Name));
    }

    [Fact]
    public void An_entity_in_one_store_needs_no_key() => Assert.Same(_app.Service<Setting>("Log"), _app.Service<Setting>());

    [Fact]
    public async Task A_relation_across_stores_is_refused()
    {
        var refusal = await Assert.ThrowsAsync<UnsupportedQueryException>(() => _app.Service<Artist>().Query().Include(a => a.Albums).ToListAsync());
        Assert.Contains("not in the same store", refusal.Message);
        await Assert.ThrowsAsync<UnsupportedQueryException>(() => _app.Service<Album>().CountAsync(a => a.Artist.Name == "Queen"));
    }

    [Fact]
    public async Task A_commit_across_stores_is_refused_before_writing_unless_it_is_ordered()
    {
        var work = _app.Get<IUnitOfWork>().Add(new Artist()).Add(new Setting { Name = "a" });
        Assert.Contains("Default and Log", (await Assert.ThrowsAsync<InvalidOperationException>(() => work.CommitAsync())).Message);
        Assert.Equal((0, 0, 0), await CountsAsync());

        await work.CommitInOrderAsync();
        Assert.Equal((1, 1, 0), await CountsAsync());
    }

    [Fact]
    public async Task An_ordered_commit_validates_everything_first()
    {
        var invalid = await Assert.ThrowsAsync<InvalidEntityException>(() => _app.Get<IUnitOfWork>().Add(new Artist()).Add(new Setting()).CommitInOrderAsync());
        Assert.Equal(["Name"], invalid.Errors.Keys);
        Assert.Equal((0, 0, 0), await CountsAsync());
    }

    [Fact]
    public async Task An_ordered_commit_that_stops_tells_which_stores_committed_and_can_go_on()
    {
        await _app.Service<Setting>().AddAsync(new Setting { Name = "taken" });
        var clash = new Setting { Name = "taken" };
        var work = _app.Get<IUnitOfWork>().Add(new Artist()).Add(clash).Add(new Album()).Add(new Artist());

        var partial = await Assert.ThrowsAsync<PartialCommitException>(() => work.CommitInOrderAsync());
        Assert.Equal(["Default"], partial.CommittedStores);
        Assert.Equal(("Log", 1), (partial.FailedStore, Assert.IsType<ConflictException>(partial.InnerException).ChangeIndex));
        Assert.Equal((2, 1, 0), await CountsAsync());

        clash.Name = "free";
        await work.CommitInOrderAsync();
        Assert.Equal((2, 2, 1), await CountsAsync());
    }

    [Fact]
    public async Task A_transaction_covers_only_its_own_store()
    {
        await Assert.ThrowsAsync<TimeoutException>(() => _app.Services.GetRequiredKeyedService<ITransactions>("Log").RunAsync(async token =>
        {
            await _app.Service<Artist>().AddAsync(new Artist(), token);
            await _app.Service<Setting>().AddAsync(new Setting { Name = "a" }, token);
            throw new TimeoutException();
        }));
        Assert.Equal((1, 0, 0), await CountsAsync());
    }

    private async Task<(int, int, int)> CountsAsync() =>
        (await _app.Service<Artist>().CountAsync(), await _app.Service<Setting>().CountAsync(), await _app.Service<Album>().CountAsync());
}
