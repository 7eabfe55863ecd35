using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Matching;

namespace Symmetry.AspNetCore;

/// <summary>Where a controller or endpoint of the app has the same route as one of <c>MapSymmetry()</c>, the app's wins.</summary>
internal sealed class AppRoutesFirst : MatcherPolicy, IEndpointComparerPolicy
{
    public override int Order => int.MaxValue;

    public IComparer<Endpoint> Comparer { get; } = Comparer<Endpoint>.Create((x, y) => IsMapped(x).CompareTo(IsMapped(y)));

    private static bool IsMapped(Endpoint endpoint) => endpoint.Metadata.GetMetadata<MappedBySymmetry>() is not null;
}

/// <summary>Marks the endpoints of <c>MapSymmetry()</c>, where cookie sign-in answers 401 and 403 instead of redirecting.</summary>
internal sealed class MappedBySymmetry : IDisableCookieRedirectMetadata;
