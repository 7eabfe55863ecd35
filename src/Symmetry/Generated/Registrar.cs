using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.DependencyInjection;

namespace Symmetry.Generated;

/// <summary>Takes what generated code lists for one call of <c>AddAssemblyOf</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Registrar
{
    private const DynamicallyAccessedMemberTypes Constructors = DynamicallyAccessedMemberTypes.PublicConstructors;

    private readonly SymmetryBuilder _builder;
    private readonly Discovery _discovery;
    private readonly Type _named;

    internal Registrar(SymmetryBuilder builder, Discovery discovery, Type named) => (_builder, _discovery, _named) = (builder, discovery, named);

    /// <summary>Whether the call named one of these types.</summary>
    public bool Names(params Type[] types) => types.Contains(_named);

    public void Entity<[DynamicallyAccessedMembers(EntityModel.Members)] T>()
        where T : class => _discovery.Entities.Add(new FoundEntity(_builder.Registration, typeof(T), () => _builder.Add<T>()));

    public void Service<T, [DynamicallyAccessedMembers(Constructors)] TService>(params Type[] interfaces)
        where T : class
        where TService : Service<T> => _discovery.Subclasses.Add(
            new FoundSubclass(_builder.Registration, typeof(T), new FoundService(ServiceDescriptor.Scoped<TService, TService>(), interfaces),
                EntityServices<T>.UseSubclass<TService>));

    public void AppService<[DynamicallyAccessedMembers(Constructors)] TService>(ServiceLifetime lifetime, params Type[] interfaces)
        where TService : class => _discovery.Services.Add(new FoundService(new ServiceDescriptor(typeof(TService), typeof(TService), lifetime), interfaces));
}
