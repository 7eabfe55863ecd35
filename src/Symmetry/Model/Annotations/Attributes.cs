namespace Symmetry;

/// <summary>Names the entity: its route, and its table unless <c>[Table]</c> says otherwise.</summary>
[AttributeUsage(AttributeTargets.Class)]
public sealed class TableNameAttribute(string name) : Attribute
{
    public string Name { get; } = name;
}

/// <summary>Lets searches look at this property. A search for text reads only the text properties.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class SearchableAttribute : Attribute;

/// <summary>Asks for an index on this property, followed by the properties named in <paramref name="with"/>.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter, AllowMultiple = true)]
public sealed class IndexedAttribute(params string[] with) : Attribute
{
    public IReadOnlyList<string> With { get; } = with;
}

/// <summary>
/// No two rows share this value, or this value together with those named in <paramref name="with"/>.
/// Nulls and soft-deleted rows clash with nothing.
/// </summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter, AllowMultiple = true)]
public sealed class UniqueAttribute(params string[] with) : Attribute
{
    public IReadOnlyList<string> With { get; } = with;
}

/// <summary>The digits that a decimal keeps after the point, of 28 in all. The default is 10.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class ScaleAttribute(int digits) : Attribute
{
    public int Digits { get; } = digits;
}

/// <summary>The text is stored as written, and ignores case in comparisons, order and uniqueness.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class IgnoreCaseAttribute : Attribute;

/// <summary>The <see cref="DateTime"/> is an instant, not a clock reading: local becomes UTC, and it comes back as UTC.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class UtcAttribute : Attribute;
