namespace Symmetry.Queries;

/// <summary>Splits nodes into the columns that a store must read and what is computed from them afterwards, in process.</summary>
internal sealed class Columns(IReadOnlyList<Node>? groupKeys)
{
    private readonly List<Node> _nodes = [];

    /// <summary>What the store must select. It is never empty, since that would mean whole rows.</summary>
    public EquatableList<Node> Select => _nodes.Count > 0 ? [.. _nodes] : [groupKeys is null ? ConstantNode.True : Totals.Rows];

    /// <summary>The node over a row of <see cref="Select"/>, for <see cref="Evaluator.Local"/>.</summary>
    public Node Add(Node node) => node.Rewrite(part => IsColumn(part) ? new SlotNode(IndexOf(part), part.Type) : null);

    private bool IsColumn(Node node) => groupKeys is null ? node is PropertyNode or AnyNode or CountNode : node is AggregateNode || groupKeys.Contains(node);

    private int IndexOf(Node node)
    {
        if (_nodes.IndexOf(node) is >= 0 and var index)
        {
            return index;
        }

        _nodes.Add(node);
        return _nodes.Count - 1;
    }
}
