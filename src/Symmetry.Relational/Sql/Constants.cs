namespace Symmetry.Relational;

/// <summary>The distinct values and lists of one statement, in the order that they are met.</summary>
internal sealed class Constants : IEqualityComparer<object>
{
    private const int ScanLimit = 16;

    private readonly List<object> _values = [];
    private Dictionary<object, int>? _indexes;

    public object this[int index] => _values[index];

    /// <summary>Adds the value if it is new.</summary>
    public int IndexOf(object value)
    {
        if (_values.Count > ScanLimit)
        {
            _indexes ??= _values.Index().ToDictionary(each => each.Item, each => each.Index, this);
            if (!_indexes.TryAdd(value, _values.Count))
            {
                return _indexes[value];
            }
        }
        else
        {
            for (var i = 0; i < _values.Count; i++)
            {
                if (ValueComparer.Instance.Equals(_values[i], value))
                {
                    return i;
                }
            }
        }

        _values.Add(value);
        return _values.Count - 1;
    }

    bool IEqualityComparer<object>.Equals(object? x, object? y) => ValueComparer.Instance.Equals(x, y);

    int IEqualityComparer<object>.GetHashCode(object obj) => ValueComparer.Instance.GetHashCode(obj);
}
