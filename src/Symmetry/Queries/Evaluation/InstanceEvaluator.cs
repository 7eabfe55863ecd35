namespace Symmetry.Queries;

/// <summary>Computes nodes on entity instances, following whatever their navigations hold.</summary>
internal sealed class InstanceEvaluator : Evaluator
{
    public static InstanceEvaluator Instance { get; } = new();

    protected override object? Read(object row, PropertyModel property) => ValueRules.Settle(property.GetValue(row), property.Type);

    protected override object? Parent(object row, Relation relation) => relation.Reference!.Get(row).FirstOrDefault();

    protected override IEnumerable<object> Children(object row, Relation relation) => relation.Collection!.Get(row);
}
