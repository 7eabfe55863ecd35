using System.Linq.Expressions;
using Microsoft.Extensions.DependencyInjection;

namespace Symmetry.Conformance;

/// <summary>A group of cases. Each public method of a subclass is one, and starts on empty tables.</summary>
internal abstract class Cases
{
    public Stage Stage { get; set; } = null!;

    protected Probe Probe => Stage.Probe;

    protected Service<Sample> Samples => Service<Sample>();

    protected Service<Person> People => Service<Person>();

    /// <summary>Asserts the values and their order, comparing text exactly.</summary>
    protected static void Same<T>(T[] expected, IEnumerable<T> actual) => Assert.Equal(expected, actual.ToArray(), EqualityComparer<T>.Default);

    protected static Task<UnsupportedQueryException> Refused(Func<Task> call) => Assert.ThrowsAsync<UnsupportedQueryException>(call);

    protected static async Task<ConflictException> Conflict(ConflictKind kind, Func<Task> call)
    {
        var conflict = await Assert.ThrowsAsync<ConflictException>(call);
        Assert.Equal(kind, conflict.Kind);
        return conflict;
    }

    protected static async Task OverLimit(string setting, Func<Task> call) =>
        Assert.Equal(setting, (await Assert.ThrowsAsync<LimitExceededException>(call)).Setting);

    /// <summary>Asserts that exactly these fields are objected to.</summary>
    protected static async Task<InvalidEntityException> Invalid(Func<Task> call, params string[] fields)
    {
        var invalid = await Assert.ThrowsAsync<InvalidEntityException>(call);
        Same([.. fields.Order(StringComparer.Ordinal)], invalid.Errors.Keys.Order(StringComparer.Ordinal));
        return invalid;
    }

    /// <summary>Every row of a query, read page by page through <c>Next</c>.</summary>
    internal static async Task<List<T>> WalkAsync<T>(Query<T> query, int pageSize)
    {
        var rows = new List<T>();
        for (var paging = new PagingInfo { PageSize = pageSize }; paging is not null;)
        {
            var page = await query.ToPageAsync(paging);
            rows.AddRange(page.Items);
            Assert.True(page.Next is null || page.Count == pageSize, "A page that is not the last is full.");
            Assert.True(rows.Count <= page.TotalCount, "The walk has passed the total without ending.");
            paging = page.Next;
        }

        return rows;
    }

    protected Service<T> Service<T>()
        where T : class => Stage.Client.GetRequiredService<Service<T>>();

    /// <summary>The service beside the store, which no access rule binds.</summary>
    protected Service<T> OnServer<T>()
        where T : class => Stage.Server.GetRequiredService<Service<T>>();

    protected IUnitOfWork NewWork() => Stage.Client.GetRequiredService<IUnitOfWork>();

    protected Task<List<Person>> AddPeopleAsync(params string[] names) => People.AddRangeAsync(names.Select(name => new Person { Name = name }));

    /// <summary>Stores one sample for each value, in that order, to be queried by that property.</summary>
    protected async Task<Column<T>> GivenAsync<T>(Expression<Func<Sample, T>> property, params T[] values)
    {
        var column = new Column<T>(Samples, property);
        await Samples.AddRangeAsync(values.Select(column.NewRow));
        return column;
    }
}
