using System.Collections;

namespace Symmetry.Generator.Describing;

/// <summary>A list that is equal to any other with the same items, which is what lets the compiler reuse a stage's result.</summary>
internal sealed class EquatableList<T>(IEnumerable<T> items) : IReadOnlyList<T>
{
    private readonly List<T> _items = [.. items];

    public int Count => _items.Count;

    public T this[int index] => _items[index];

    public override bool Equals(object? obj) => obj is EquatableList<T> other && _items.SequenceEqual(other._items);

    public override int GetHashCode() => Count;

    public IEnumerator<T> GetEnumerator() => _items.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
