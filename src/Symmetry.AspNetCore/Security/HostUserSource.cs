using System.Security.Claims;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Components.Authorization;

namespace Symmetry.AspNetCore;

/// <summary>The user of a request, prerendering included, or of a Blazor Server circuit.</summary>
internal sealed class HostUserSource(IServiceProvider scope) : IUserSource
{
    private HttpContext? Request => scope.GetRequiredService<IHttpContextAccessor>().HttpContext;

    public ValueTask<ClaimsPrincipal?> GetUserAsync() => Request is { } request && request.RequestServices == scope ? new(request.User) : OfOtherScopeAsync();

    public async ValueTask<bool> SatisfiesAsync(ClaimsPrincipal user, string policy)
    {
        var authorization = scope.GetService<IAuthorizationService>()
            ?? throw new InvalidOperationException($"An access rule names the policy '{policy}', but authorization is not registered. Call AddAuthorization.");
        return (await authorization.AuthorizeAsync(user, Request, policy)).Succeeded;
    }

    // A circuit outlives the request that opened it, and its user can change, so its own state comes first.
    private async ValueTask<ClaimsPrincipal?> OfOtherScopeAsync()
    {
        Task<AuthenticationState>? state;
        try
        {
            state = scope.GetService<AuthenticationStateProvider>()?.GetAuthenticationStateAsync();
        }
        catch (InvalidOperationException)
        {
            // The framework's provider has no other way to say that this scope is not a circuit.
            state = null;
        }

        return state is null ? Request?.User : (await state).User;
    }
}
