using System.Collections;
using System.Globalization;

namespace Symmetry.Conformance;

/// <summary>Spells values so that two are spelled alike only if a user could not tell them apart: kinds, offsets and trailing zeros all show.</summary>
internal static class Shown
{
    public static string Value(object? value) => value switch
    {
        null => "null",
        string text => $"\"{string.Concat(text.Select(unit => unit is < ' ' or > '~' ? $"\\u{(int)unit:X4}" : unit.ToString()))}\"",
        DateTime or DateTimeOffset or DateOnly or TimeOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
        IFormattable formattable => formattable.ToString(null, CultureInfo.InvariantCulture),
        bool flag => flag ? "true" : "false",
        IEnumerable items => $"[{string.Join(", ", items.Cast<object?>().Select(Value))}]",
        _ => $"{{ {string.Join(", ", value.GetType().GetProperties().Select(property => $"{property.Name} = {Value(property.GetValue(value))}"))} }}",
    };

    /// <summary>Asserts that two objects hold the same values, all the way down.</summary>
    public static void Equal(object? expected, object? actual) => Assert.Equal(Value(expected), Value(actual));
}
