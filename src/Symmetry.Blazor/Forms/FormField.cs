using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Components.Forms;

namespace Symmetry.Blazor;

/// <summary>One property in a form: the value that was loaded, and the text that stands in its input.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FormField
{
    private object? _value;
    private string _valueText = "";

    internal FormField(PropertyModel property, object? value)
    {
        Property = property;
        Set(value);
    }

    internal PropertyModel Property { get; }

    internal string Id { get; } = $"sym-{Guid.NewGuid():N}";

    internal string Text { get; set; } = "";

    internal bool IsReadOnly { get; init; }

    /// <summary>The service of the parent that this field picks; null where it is no reference.</summary>
    internal ServiceLine? Parent { get; init; }

    internal string Label { get; init; } = "";

    /// <summary>Set while the user chooses between their value and one that somebody else has saved.</summary>
    internal FieldConflict? Conflict { get; set; }

    internal bool IsRequired => Property.Type.Kind == ValueKind.Text ? Property.IsKey || Property.Attribute<RequiredAttribute>() is not null : Property.IsRequired;

    internal FieldIdentifier Identifier => new(this, nameof(Text));

    internal void Set(object? value) => (_value, Text) = (value, _valueText = TypedText.Format(value, Property.Type));

    /// <summary>Text that was left alone gives the value that it came from, with whatever its input cannot show.</summary>
    /// <returns>Why the text is no value of this property, or null if it is one.</returns>
    internal string? Read(out object? value)
    {
        var isText = Property.Type.Kind == ValueKind.Text;
        var isBlank = isText ? Text.Length == 0 : string.IsNullOrWhiteSpace(Text);
        value = Text == _valueText ? _value : isBlank ? null : TypedText.Parse(Text, Property.Type);
        value ??= isText && Property.IsRequired ? "" : null;
        return value switch
        {
            null when !isBlank => $"{Label} must be {TypedText.Expected(Property.Type)}.",
            null when Property.IsRequired => $"The {Label} field is required.",
            long or decimal when ValueRules.Objection(ValueRules.Normalise(value, Property.Type), Property.Type) is { } objection => $"{Label} {objection}.",
            _ => null,
        };
    }
}

internal sealed record FieldConflict(object? Mine, object? Theirs)
{
    public bool KeepsMine { get; set; }
}
