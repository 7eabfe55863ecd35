using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Symmetry.Stores;

/// <summary>What a store is made from.</summary>
public sealed class StoreContext
{
    internal StoreContext(string name, DataModel model, SymmetryLimits limits, IServiceProvider services)
    {
        Name = name;
        Model = model;
        Limits = limits;
        Services = services;
    }

    public string Name { get; }

    public DataModel Model { get; }

    public SymmetryLimits Limits { get; }

    /// <summary>The root provider.</summary>
    public IServiceProvider Services { get; }

    /// <summary>Whether the store may create tables, columns and indexes.</summary>
    public bool EnsuresSchema { get; internal init; }

    /// <summary>Whether text compares and sorts by the database's rules instead of Symmetry's.</summary>
    public bool UsesNativeCollation { get; internal init; }

    public ILogger CreateLogger(string category) => Services.GetService<ILoggerFactory>()?.CreateLogger(category) ?? NullLogger.Instance;
}
