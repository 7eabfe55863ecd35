namespace Symmetry.Relational;

/// <summary>Writes nodes as SQL values, in the plain form of their kind.</summary>
internal sealed class ValueWriter
{
    // Some engines need an operand spelled twice, which deep nesting would multiply without end.
    private const int MaxLength = 8 * 1024 * 1024;

    private readonly Mapping _mapping;
    private readonly Syntax _syntax;

    public ValueWriter(Mapping mapping, Constants constants)
    {
        _mapping = mapping;
        _syntax = mapping.Dialect.Syntax;
        Parameters = new Parameters(_syntax, constants);
        Rows = new RowScopes(mapping);
        Tests = new TestWriter(this, mapping.Dialect);
    }

    public Parameters Parameters { get; }

    public RowScopes Rows { get; }

    public TestWriter Tests { get; }

    /// <summary>Once rows have been grouped: the SQL of each key and total, which is all that can then be read.</summary>
    public Dictionary<Node, string>? Grouped { get; set; }

    public static string Bounded(string sql) =>
        sql.Length <= MaxLength ? sql : throw new UnsupportedQueryException("The query's calculations are nested too deeply for this database. Simplify them.");

    public string Value(Node node) => Grouped?.GetValueOrDefault(node) ?? Bounded(node switch
    {
        ConstantNode { Value: null } => _syntax.Null(Plain(node)),
        ConstantNode { Value: bool flag } => _syntax.Boolean(flag),
        ConstantNode n => Parameters.Value(n.Value, Plain(node)),
        _ when ColumnOf(node) is var (sql, column) => column.Storage.Plain(sql),
        TestNode => $"(CASE WHEN {Tests.Test(node)} THEN {_syntax.Boolean(true)} ELSE {_syntax.Boolean(false)} END)",
        ArithmeticNode { Type.Kind: ValueKind.Text } n => _syntax.Concat(Value(n.Left), Value(n.Right)),
        ArithmeticNode n => _syntax.Calculate(n.Operator, n.Type.Kind, Value(n.Left), Value(n.Right)),
        FunctionNode n => _syntax.Apply(n.Function, n.Operand.Type.Kind, Value(n.Operand)),
        ConvertNode n => _syntax.Convert(n.Operand.Type.Kind, n.Type.Kind, Value(n.Operand)),
        CoalesceNode n => $"COALESCE({Value(n.Left)}, {Value(n.Right)})",
        ConditionalNode n => $"(CASE WHEN {Tests.Test(n.Test)} THEN {Value(n.IfTrue)} ELSE {Value(n.IfFalse)} END)",
        CountNode n => Children(_syntax.Count, n.Children),
        _ => throw new InvalidOperationException("A total has a value only for a group."),
    });

    public string Compared(Node node) => _syntax.Compared(node.Type.Kind, Value(node));

    /// <summary>The bare column wherever it sorts rightly, so that its index can.</summary>
    public string Sorted(Node node) => ColumnOf(node) is (var sql, { Storage.Seek: Seek.Order }) ? sql : Compared(node);

    /// <summary>The column that holds exactly this node's value, if one does.</summary>
    public (string Sql, Column Column)? ColumnOf(Node node) => Grouped is not null ? null : node switch
    {
        PropertyNode n => Qualified(n.Row, _mapping[n.Property]),
        FunctionNode { Function: ScalarFunction.Upper, Operand: PropertyNode n } when _mapping[n.Property].Upper is { } upper => Qualified(n.Row, upper),
        _ => null,
    };

    /// <summary>A subquery over the children, in parentheses.</summary>
    public string Children(string selected, ChildRows children)
    {
        var owner = Rows.Alias(children.Owner);
        var link = Rows.Link(children.Relation, Rows.Open(children.Variable), owner);
        var filter = children.Filter is null ? "" : $" AND {Tests.Test(children.Filter)}";
        return $"(SELECT {selected} FROM {Rows.Close()} WHERE {link}{filter})";
    }

    /// <summary>Goes by the real columns, since a node can be older than their adoption.</summary>
    public static bool MayBeNull(Node node) => node switch
    {
        ConstantNode n => n.Value is null,
        PropertyNode n => n.Row is RowReference || n.Property.Type.IsNullable,
        TestNode or CountNode or AggregateNode { Aggregate: Aggregate.Count } => false,
        FunctionNode n => MayBeNull(n.Operand),
        CoalesceNode n => MayBeNull(n.Left) && MayBeNull(n.Right),
        _ => true,
    };

    public Storage Plain(Node node) => _mapping.Dialect.Types.Plain(node.Type.Kind);

    private (string, Column) Qualified(RowNode row, Column column) => ($"{Rows.Alias(row)}.{column.Name}", column);
}
