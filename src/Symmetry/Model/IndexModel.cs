namespace Symmetry.Model;

/// <summary>An index. A unique one lets nulls and soft-deleted rows repeat, and compares <c>[IgnoreCase]</c> text in upper case.</summary>
public sealed record IndexModel(EquatableList<PropertyModel> Properties, bool IsUnique);
