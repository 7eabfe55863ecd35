namespace Symmetry.Queries;

public enum Comparison
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

public enum Arithmetic
{
    Add,
    Subtract,
    Multiply,

    /// <summary>Integers are cut toward zero.</summary>
    Divide,

    /// <summary>Has the sign of the left operand.</summary>
    Remainder,
}

public enum TextMatch
{
    Contains,
    StartsWith,
    EndsWith,
}

public enum Aggregate
{
    Count,
    Sum,
    Min,
    Max,
}

/// <summary>Each means what .NET's member of that name means. A <see cref="DateTimeOffset"/> is read in UTC.</summary>
public enum ScalarFunction
{
    /// <summary>In UTF-16 units.</summary>
    Length,

    /// <summary>Removes all that <see cref="char.IsWhiteSpace(char)"/> accepts.</summary>
    Trim,

    /// <summary>As <see cref="string.ToLowerInvariant"/>: one character for one.</summary>
    Lower,

    /// <summary>As <see cref="string.ToUpperInvariant"/>. Ignoring case means comparing by this.</summary>
    Upper,
    Year,
    Month,
    Day,
    DayOfYear,

    /// <summary>Sunday is 0.</summary>
    DayOfWeek,
    Hour,
    Minute,
    Second,
    Millisecond,

    /// <summary>The day at midnight, as a clock reading.</summary>
    Date,
}
