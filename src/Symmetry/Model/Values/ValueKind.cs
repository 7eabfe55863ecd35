namespace Symmetry.Model;

/// <summary>The kinds of value that stores and queries know. Each has one boxed form, named below.</summary>
public enum ValueKind
{
    /// <summary>A <see cref="bool"/>.</summary>
    Boolean,

    /// <summary>A <see cref="long"/>: every enum, and every integer but <see cref="ulong"/>.</summary>
    Integer,

    /// <summary>A <see cref="decimal"/>. A <see cref="ulong"/> is one with no digits after the point.</summary>
    Decimal,

    /// <summary>A <see cref="float"/>.</summary>
    Single,

    /// <summary>A <see cref="double"/>.</summary>
    Double,

    /// <summary>A <see cref="string"/>.</summary>
    Text,

    /// <summary>A <see cref="System.Guid"/>.</summary>
    Guid,

    /// <summary>A <see cref="System.DateTime"/>, of kind UTC if the type is an instant and of no kind otherwise.</summary>
    DateTime,

    /// <summary>A <see cref="System.DateTimeOffset"/>.</summary>
    DateTimeOffset,

    /// <summary>A <see cref="DateOnly"/>.</summary>
    Date,

    /// <summary>A <see cref="TimeOnly"/>.</summary>
    Time,

    /// <summary>A <see cref="TimeSpan"/>.</summary>
    Duration,

    /// <summary>An array of bytes. Queries test it for equality and null only.</summary>
    Binary,

    /// <summary>A list or nested object, as a <see cref="string"/> of JSON. Queries test it for null only.</summary>
    Json,
}
