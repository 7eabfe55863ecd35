using System.Globalization;

namespace Symmetry;

/// <summary>The key of one row. It converts implicitly from each key type; <see cref="Of"/> makes a composite one.</summary>
public readonly struct EntityKey : IEquatable<EntityKey>
{
    private readonly EquatableList<object?>? _parts;

    private EntityKey(EquatableList<object?> parts) => _parts = parts;

    /// <summary>The parts, in the order of the key's properties. Whole numbers are held as <see cref="long"/>.</summary>
    public IReadOnlyList<object?> Parts => _parts ?? [];

    public static implicit operator EntityKey(short value) => new([(long)value]);

    public static implicit operator EntityKey(int value) => new([(long)value]);

    public static implicit operator EntityKey(long value) => new([value]);

    public static implicit operator EntityKey(Guid value) => new([value]);

    public static implicit operator EntityKey(string value) => new([value]);

    public static bool operator ==(EntityKey left, EntityKey right) => left.Equals(right);

    public static bool operator !=(EntityKey left, EntityKey right) => !left.Equals(right);

    /// <summary>A key of several parts, or of a type that has a registered conversion.</summary>
    public static EntityKey Of(params ReadOnlySpan<object?> parts)
    {
        var copy = new object?[parts.Length];
        for (var i = 0; i < copy.Length; i++)
        {
            copy[i] = parts[i] switch { int number => (long)number, short number => (long)number, var other => other };
        }

        return new(new EquatableList<object?>(copy));
    }

    public bool Equals(EntityKey other) => Equals(_parts, other._parts);

    public override bool Equals(object? obj) => obj is EntityKey other && Equals(other);

    public override int GetHashCode() => _parts?.GetHashCode() ?? 0;

    public override string ToString() => string.Join(", ", Parts.Select(part => Convert.ToString(part, CultureInfo.InvariantCulture)));
}
