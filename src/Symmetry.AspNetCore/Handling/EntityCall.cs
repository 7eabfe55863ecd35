namespace Symmetry.AspNetCore;

/// <summary>
/// One request on one entity's route. Each kind is read and then run, so that a controller's action can stand between the
/// two. Both halves go through the service's line, which shows it their failures.
/// </summary>
internal sealed class EntityCall
{
    public EntityCall(HttpContext http, ServiceLine line, EntityRoute route)
    {
        (Http, Line, Route) = (http, line, route);
        http.Features.Set(this);
    }

    public HttpContext Http { get; }

    public ServiceLine Line { get; }

    public EntityRoute Route { get; }

    public EntityModel Entity => Line.Entity;

    public SymmetryLimits Limits => Line.Backend.Limits;

    public CancellationToken Aborted => Http.RequestAborted;

    public Task<Reply> RunAsync() => RunAsync(async () =>
    {
        if (Route.Kind != RouteKind.Read)
        {
            return await new WriteHandler(this).CommitAsync(await new WriteReader(this).ReadAsync());
        }

        var read = await ReadHandler.OpenAsync(this);
        return await read.ReadAsync(read.Paging);
    });

    public Task<T> RunAsync<T>(Func<ValueTask<T>> step) => Line.RunAsync(step, null, Aborted);
}
