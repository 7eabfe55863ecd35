using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Symmetry.Generated;

/// <summary>The way in to an assembly's generated code. The generator derives from it, and puts the result on the assembly.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Assembly)]
public abstract class WiringAttribute : Attribute
{
    // The types are kept even in an app that never asks for their shapes. C# leaves an operator on decimal? to be found by name.
    [DynamicDependency(nameof(DescribeTypes))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicMethods, typeof(decimal))]
    protected WiringAttribute()
    {
    }

    public virtual void Register(Registrar registrar)
    {
    }

    public virtual void DescribeTypes(TypeShapes types)
    {
    }

    public virtual void DescribeRemoteServices(RemoteContracts contracts)
    {
    }

    /// <exception cref="InvalidOperationException">Nothing was generated for the type's assembly.</exception>
    internal static WiringAttribute Of(Type type) => type.Assembly.GetCustomAttribute<WiringAttribute>() ?? throw new InvalidOperationException(
        $"The assembly of {type.Name}, {type.Assembly.GetName().Name}, has no generated wiring: " +
        "it declares no entity or service, or Symmetry's generator did not run on it. " +
        "Have its project reference Symmetry with analyzers left on, or add its entities with Add<T>().");
}
