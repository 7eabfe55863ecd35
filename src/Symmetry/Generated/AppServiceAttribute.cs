using Microsoft.Extensions.DependencyInjection;

namespace Symmetry;

/// <summary>Has <c>AddAssemblyOf</c> register the class, as itself and as each of its interfaces that is not the framework's.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class AppServiceAttribute(ServiceLifetime lifetime = ServiceLifetime.Scoped) : Attribute
{
    public ServiceLifetime Lifetime { get; } = lifetime;
}
