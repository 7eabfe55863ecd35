using Microsoft.AspNetCore.Mvc.Filters;

namespace Symmetry.AspNetCore;

internal interface IEntityController
{
    /// <summary>Reads the request into the arguments of the route's action.</summary>
    Task<object?[]> BindAsync(EntityRoute route);
}

/// <summary>Stands in for MVC's binding and validation, so that a controller reads requests and answers failures as <c>MapSymmetry()</c> does.</summary>
internal sealed class EntityActionFilter : IResourceFilter, IAsyncActionFilter, IOrderedFilter
{
    // Before the app's own filters, which then see the arguments.
    public int Order => int.MinValue;

    // A value provider would take a form's body for itself.
    public void OnResourceExecuting(ResourceExecutingContext context)
    {
        if (RouteOf(context) is not null)
        {
            context.ValueProviderFactories.Clear();
        }
    }

    public void OnResourceExecuted(ResourceExecutedContext context)
    {
    }

    public async Task OnActionExecutionAsync(ActionExecutingContext context, ActionExecutionDelegate next)
    {
        var route = RouteOf(context);
        if (route is not null)
        {
            try
            {
                context.ModelState.Clear();
                foreach (var (parameter, argument) in context.ActionDescriptor.Parameters.Zip(await ((IEntityController)context.Controller).BindAsync(route)))
                {
                    context.ActionArguments[parameter.Name] = argument;
                }
            }
            catch (Exception exception)
            {
                context.Result = new ReplyResult(await Replies.OfFailureAsync(context.HttpContext, exception));
                return;
            }
        }

        // In the app's own actions, only Symmetry's exceptions are Symmetry's to answer.
        if (await next() is { Exception: { } failure, ExceptionHandled: false } done && (route is not null || failure is SymmetryException))
        {
            done.Result = new ReplyResult(await Replies.OfFailureAsync(context.HttpContext, failure));
            done.ExceptionHandled = true;
        }
    }

    private static EntityRoute? RouteOf(FilterContext context) => context.ActionDescriptor.EndpointMetadata.OfType<EntityRoute>().FirstOrDefault();
}
