using System.Reflection;

namespace Symmetry.Conformance;

/// <summary>Values that can be compared with each other, and the nullable type that random terms of them have.</summary>
internal sealed record Kind(string Name, Type Type)
{
    public static readonly Kind Flag = new(nameof(Flag), typeof(bool?));
    public static readonly Kind Integer = new(nameof(Integer), typeof(long?));
    public static readonly Kind Decimal = new(nameof(Decimal), typeof(decimal?));
    public static readonly Kind Single = new(nameof(Single), typeof(float?));
    public static readonly Kind Double = new(nameof(Double), typeof(double?));
    public static readonly Kind Text = new(nameof(Text), typeof(string));
    public static readonly Kind Guid = new(nameof(Guid), typeof(Guid?));
    public static readonly Kind Colour = new(nameof(Colour), typeof(Colour?));
    public static readonly Kind Toppings = new(nameof(Toppings), typeof(Toppings?));
    public static readonly Kind Clock = new(nameof(Clock), typeof(DateTime?));
    public static readonly Kind Instant = new(nameof(Instant), typeof(DateTime?));
    public static readonly Kind Moment = new(nameof(Moment), typeof(DateTimeOffset?));
    public static readonly Kind Day = new(nameof(Day), typeof(DateOnly?));
    public static readonly Kind Time = new(nameof(Time), typeof(TimeOnly?));
    public static readonly Kind Span = new(nameof(Span), typeof(TimeSpan?));

    private static readonly Kind[] All = [Flag, Integer, Decimal, Single, Double, Text, Guid, Colour, Toppings, Clock, Instant, Moment, Day, Time, Span];

    public bool IsNumber => this == Integer || this == Decimal || this == Single || this == Double;

    public static Type Plain(Type type) => Nullable.GetUnderlyingType(type) ?? type;

    /// <summary>Null for bytes and navigations.</summary>
    public static Kind? Of(PropertyInfo property) => Plain(property.PropertyType) switch
    {
        _ when property.IsDefined(typeof(UtcAttribute)) => Instant,
        var type when type == typeof(ulong) => Decimal,
        var type => Array.Find(All, kind => Plain(kind.Type) == type) ?? (type.IsPrimitive ? Integer : null),
    };
}
