using Microsoft.Extensions.DependencyInjection;

namespace Symmetry.Conformance;

/// <summary>The caller is anonymous, so every call on orders fails beside the store.</summary>
internal sealed class ErrorPolicies : Cases
{
    private Service<Order> Lenient => new(Stage.Client.GetRequiredService<IDataStore<Order>>()) { ErrorPolicy = ErrorPolicy.ReturnEmpty };

    public async Task ReturnEmpty_turns_a_failed_read_of_rows_into_nothing()
    {
        await OnServer<Order>().AddAsync(new Order { Id = 1, Item = "Tea" });
        await Assert.ThrowsAsync<AccessDeniedException>(() => Service<Order>().GetAsync());

        Assert.Empty(await Lenient.GetAsync());
        Assert.Empty(await Lenient.SearchAsync("tea"));
        Assert.Empty((await Lenient.Query().ToPageAsync()).Items);
        Assert.Null(await Lenient.GetAsync(1));
        Assert.Null(await Lenient.Query().FirstOrDefaultAsync());
        Assert.Null(await Lenient.FindSingleOrDefaultAsync(o => o.Id == 1));
    }

    public async Task Under_ReturnEmpty_a_failure_never_looks_like_success()
    {
        Func<Task>[] calls =
        [
            () => Lenient.CountAsync(),
            () => Lenient.AnyAsync(),
            () => Lenient.Query().SumAsync(o => o.Total),
            () => Lenient.Query().AsAsyncEnumerable().ToListAsync().AsTask(),
            () => Lenient.AddAsync(new Order()),
            () => Lenient.DeleteAsync(1),
            () => Lenient.DeleteManyAsync(o => true),
        ];
        await Assert.AllAsync(calls, call => Assert.ThrowsAsync<AccessDeniedException>(call));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Lenient.GetAsync(cancellationToken: new CancellationToken(canceled: true)));
    }
}
