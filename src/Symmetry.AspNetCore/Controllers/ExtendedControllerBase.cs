using Microsoft.AspNetCore.Mvc;
using Symmetry.AspNetCore;

namespace Symmetry;

/// <summary>
/// Serves one entity under the controller's route. It is open unless guarded, like any controller, and the entity's access rules
/// apply beneath it. All its routes lead to three actions, so an attribute or a check on one override guards every route of that kind.
/// </summary>
[EntityRoutes]
public abstract class ExtendedControllerBase<T>(Service<T> service) : ControllerBase, IEntityController
    where T : class
{
    private ControllerCall? _call;

    protected Service<T> Service { get; } = service ?? throw new ArgumentNullException(nameof(service));

    /// <summary>Every read: a page, a query, a search, a count, one row, and the user's permissions.</summary>
    /// <param name="page">The page that was asked for. A cursor in the request overrides it.</param>
    [HttpGet]
    public virtual Task<ActionResult> Get(int page = 0, int pageSize = 25) => CallOf(RouteKind.Read).ReadAsync(page, pageSize);

    /// <summary>Every save: an add, update, upsert, patch or restore. The route decides which; changes to the items are saved with them.</summary>
    /// <param name="items">The rows as they would be saved. For a patch, the stored row with the patch laid over it.</param>
    [HttpPut]
    public virtual Task<ActionResult> Upsert([FromBody] IEnumerable<T> items) => CallOf(RouteKind.Save).SaveAsync([.. items]);

    /// <summary>Every delete, soft or permanent.</summary>
    [HttpDelete]
    public virtual Task<ActionResult> Delete(EntityKey id) => CallOf(RouteKind.Delete).DeleteAsync(id);

    async Task<object?[]> IEntityController.BindAsync(EntityRoute route)
    {
        _call = new ControllerCall(new EntityCall(HttpContext, ((IEntityService)Service).Line, route));
        var arguments = await _call.BindAsync();
        return route.Kind == RouteKind.Save ? [arguments.Cast<T>().ToList()] : arguments;
    }

    // An action that another calls has no route of its own kind, and does what its name says.
    private ControllerCall CallOf(RouteKind kind) =>
        _call?.Kind == kind ? _call : new ControllerCall(new EntityCall(HttpContext, ((IEntityService)Service).Line, EntityRoute.DefaultOf(kind)));
}
