using Microsoft.Extensions.DependencyInjection;

namespace Symmetry.Generated;

/// <summary>Resolves one type as another's instance. Unlike a lambda, its registration still tells which class that is.</summary>
internal sealed class ServiceAlias(Type target)
{
    private readonly Type _target = target;

    public static Type? TargetOf(ServiceDescriptor descriptor) => (descriptor.ImplementationFactory?.Target as ServiceAlias)?._target;

    public object Resolve(IServiceProvider services) => services.GetRequiredService(_target);
}
