using System.Collections;

namespace Symmetry.Queries;

/// <summary>An immutable set of values of one kind.</summary>
public sealed class ValueSet : IReadOnlyCollection<object>, IEquatable<ValueSet>
{
    private readonly HashSet<object> _values;

    internal ValueSet(IEnumerable<object> values) => _values = new HashSet<object>(values, ValueComparer.Instance);

    public int Count => _values.Count;

    public bool Contains(object value) => _values.Contains(value);

    public bool Equals(ValueSet? other) => other is not null && _values.SetEquals(other._values);

    public override bool Equals(object? obj) => Equals(obj as ValueSet);

    public override int GetHashCode() => _values.Aggregate(Count, (hash, value) => hash ^ ValueComparer.Instance.GetHashCode(value));

    public IEnumerator<object> GetEnumerator() => _values.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
