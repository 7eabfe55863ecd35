using System.Security.Claims;

namespace Symmetry.Conformance;

internal static class Users
{
    public static ClaimsPrincipal Anonymous => new(new ClaimsIdentity());

    public static ClaimsPrincipal Ann => SignedIn(new Claim(ClaimTypes.NameIdentifier, "ann"));

    public static ClaimsPrincipal Bob => SignedIn(new Claim(ClaimTypes.NameIdentifier, "bob"));

    public static ClaimsPrincipal Admin => SignedIn(new Claim(ClaimTypes.NameIdentifier, "admin"), new Claim(ClaimTypes.Role, "Admin"));

    /// <summary>Signed in, but without the claim that rules compare.</summary>
    public static ClaimsPrincipal Nameless => SignedIn();

    public static bool IsSignedIn(ClaimsPrincipal user) => user.Identity?.IsAuthenticated == true;

    public static bool IsAdmin(ClaimsPrincipal user) => user.IsInRole("Admin");

    public static string? IdOf(ClaimsPrincipal user) => user.FindFirst(ClaimTypes.NameIdentifier)?.Value;

    private static ClaimsPrincipal SignedIn(params Claim[] claims) => new(new ClaimsIdentity(claims, "Suite"));
}
