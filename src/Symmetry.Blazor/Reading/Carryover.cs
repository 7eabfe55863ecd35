using System.Diagnostics.CodeAnalysis;

namespace Symmetry.Blazor;

/// <summary>Hands what one component read while prerendering to its interactive twin, so that the twin starts with it.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "The serialiser sees only strings, which the core's own JSON has filled.")]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = "The serialiser sees only strings, which the core's own JSON has filled.")]
internal sealed class Carryover : IDisposable
{
    // A key can be written and taken only once, so components that make the same read each use a numbered copy.
    private const int MaxCopies = 16;

    private readonly PersistentComponentState? _state;
    private readonly PersistingComponentStateSubscription? _subscription;
    private readonly Dictionary<string, string> _kept = [];

    /// <param name="persist">The component's method that calls <see cref="Persist"/>; null once it is interactive.</param>
    public Carryover(Func<Task>? persist, PersistentComponentState? state)
    {
        _state = state;
        _subscription = persist is null ? null : state?.RegisterOnPersisting(persist);
    }

    public void Keep(Func<string> key, Func<string> value)
    {
        if (_subscription is not null)
        {
            _kept[key()] = value();
        }
    }

    public string? Take(string key)
    {
        for (var copy = 0; _state is not null && _subscription is null && copy < MaxCopies; copy++)
        {
            if (_state.TryTakeFromJson<string>(Name(key, copy), out var value))
            {
                return value;
            }
        }

        return null;
    }

    public void Persist()
    {
        foreach (var (key, value) in _kept)
        {
            for (var copy = 0; copy < MaxCopies && !TryPersist(Name(key, copy), value);)
            {
                copy++;
            }
        }
    }

    public void Dispose() => _subscription?.Dispose();

    private static string Name(string key, int copy) => $"Symmetry:{copy}:{key}";

    private bool TryPersist(string name, string value)
    {
        try
        {
            _state!.PersistAsJson(name, value);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
