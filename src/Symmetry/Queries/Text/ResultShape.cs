namespace Symmetry.Queries;

/// <summary>What to write of each row of a result: some properties and navigations of an entity, or else named columns.</summary>
internal sealed record ResultShape(EntityModel Entity, IReadOnlyList<PropertyModel> Properties)
{
    public IReadOnlyList<(Navigation Navigation, ResultShape Shape)> Related { get; init; } = [];

    /// <summary>Set where the rows are arrays of values rather than entities.</summary>
    public IReadOnlyList<ResultColumn>? Columns { get; init; }

    public static ResultShape Whole(EntityModel entity) => new(entity, entity.Properties);

    public ResultShape Without(IReadOnlyList<PropertyModel> hidden) => hidden.Count == 0 ? this : this with { Properties = [.. Properties.Except(hidden)] };
}

/// <param name="Value">What computes it from a row of selected values; null for a nested object, which has members instead.</param>
internal sealed record ResultColumn(string Name, Node? Value, IReadOnlyList<ResultColumn> Members);

internal sealed record ParsedQuery(QuerySpec Query, ResultShape Shape);
