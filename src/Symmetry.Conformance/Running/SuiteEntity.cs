using Microsoft.Extensions.DependencyInjection;

namespace Symmetry.Conformance;

/// <summary>One entity of the suite: how it is registered, and how its table is emptied.</summary>
/// <param name="Register">Adds it to a builder, given whether that is the server's.</param>
internal sealed record SuiteEntity(Type Type, Action<SymmetryBuilder, bool> Register, Func<IServiceProvider, Task> ClearAsync)
{
    /// <summary>Children come before their parents, which is the order to empty them in.</summary>
    public static IReadOnlyList<SuiteEntity> All { get; } =
    [
        Open<Sample>(),
        Open<Person>(),
        Open<PlaylistTrack>(),
        Of<Playlist>(e => e.AllowAnyone().Cascade(p => p.Entries)),
        Open<Track>(),
        Open<Album>(),
        Open<Artist>(),
        Open<Employee>(),
        Open<Shelf>(),
        Open<Reading>(),
        Open<Device>(),
        Open<Setting>(),
        Open<Ticket>(),
        Open<Seat>(),
        Open<Book>(),
        Open<Coin>(),
        Open<Recipe>(),
        Open<Parcel>(),
        Open<Account>(),
        Open<Booking>(),
        Open<Pin>(),
        Of<Note>(e => e.AllowAnyone(), note => note.Id),
        Of<Folder>(e => e.AllowAnyone().Cascade(f => f.Notes), folder => folder.Id),
        Open<Comment>(),
        Of<Post>(e => e.AllowAnyone()) with { Register = (builder, _) => builder.Add<Post, PostService>(e => e.AllowAnyone()) },
        Of<OrderLine>(e => e.Allow(Access.Read | Access.Write, Users.IsSignedIn)),
        Of<Order>(GuardOrders, order => order.Id),
        Of<Shop>(e => e.Allow(Access.Read).Allow(Access.All, Users.IsAdmin)),
        Of<ForecastRecord>(_ => { }) with { IsServed = false },
        Open<Forecast>() with
        {
            HasTable = false,
            Register = (builder, isServer) => builder.Add<Forecast>(e => _ = isServer ? e.AllowAnyone().MapFrom(ForecastRecord.Shape) : e),
        },
    ];

    public bool IsServed { get; private init; } = true;

    public bool HasTable { get; private init; } = true;

    private static void GuardOrders(EntityBuilder<Order> orders) => orders
        .Allow(Access.Read | Access.Write, Users.IsSignedIn)
        .Allow(Access.All, Users.IsAdmin)
        .Rows(user => order => Users.IsAdmin(user) || order.OwnerId == Users.IdOf(user))
        .Hide(order => order.Margin, unless: Users.IsAdmin)
        .Hide(order => order.Remark, unless: Users.IsAdmin)
        .Protect(order => order.Paid, unless: Users.IsAdmin);

    private static SuiteEntity Open<T>()
        where T : class => Of<T>(e => e.AllowAnyone());

    /// <param name="softKey">The key of a soft-deleting entity, whose rows have to be removed one by one.</param>
    private static SuiteEntity Of<T>(Action<EntityBuilder<T>> configure, Func<T, EntityKey>? softKey = null)
        where T : class => new(typeof(T), (builder, _) => builder.Add(configure), async services =>
        {
            var (service, work) = (services.GetRequiredService<Service<T>>(), services.GetRequiredService<IUnitOfWork>());
            foreach (var row in await service.Query().WithDeleted().FromPrimary().ToListAsync())
            {
                if (softKey is null)
                {
                    work.Delete(row);
                }
                else
                {
                    await service.DeleteAsync(softKey(row), permanent: true);
                }
            }

            await work.CommitAsync();
        });
}
