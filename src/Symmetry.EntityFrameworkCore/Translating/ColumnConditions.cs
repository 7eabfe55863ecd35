using System.Linq.Expressions;

namespace Symmetry.EntityFrameworkCore;

/// <summary>Tests of one column against constants. The constants take the column's own type, so that its converter and its index apply.</summary>
internal sealed class ColumnConditions(RowScope scope)
{
    private const long LastTickOfMicrosecond = TimeSpan.TicksPerMicrosecond - 1;

    private Provider Provider => scope.Provider;

    public Expression? Compare(Comparison comparison, PropertyNode node, object value)
    {
        var column = scope.Mapping[node.Property];
        var isKnown = comparison == Comparison.Equal ? Equates(column) : column.IsPlain && (column.Kind == ValueKind.Text || Orders(column.Kind));
        if (!isKnown || !column.CanSeek(value) || scope.Stored(node) is not { } stored)
        {
            return null;
        }

        Expression Held(object constant) => Linq.Parameter(column.ToHeld(constant), stored.Type);
        var test = value switch
        {
            string when comparison == Comparison.Equal => scope.SameText(stored, Held(value)),
            string => scope.ByCodePoint(stored) is { } text ? Compare(comparison, column.Kind, text, Held(value)) : null,

            // A time that other code stored can have a seventh digit. It is read without it, so it must be found without it.
            DateTime time when Provider.KeepsTicks => comparison switch
            {
                Comparison.Equal => Between(stored, Held(time), Held(time.AddTicks(LastTickOfMicrosecond))),
                Comparison.Greater or Comparison.LessOrEqual => Compare(comparison, column.Kind, stored, Held(time.AddTicks(LastTickOfMicrosecond))),
                _ => Compare(comparison, column.Kind, stored, Held(time)),
            },
            _ => Compare(comparison, column.Kind, stored, Held(value)),
        };
        return test is null ? null : Conditions.Unless(node.Type.IsNullable, stored, test);
    }

    /// <summary>Compares two values that are not null.</summary>
    public Expression Compare(Comparison comparison, ValueKind kind, Expression left, Expression right) =>
        comparison == Comparison.Equal && kind == ValueKind.Decimal && Provider.StoresDecimalsAsText
            ? Between(left, right, right)
            : Linq.Compare(Conditions.Operator(comparison), left, right);

    public Expression? Among(PropertyNode node, IReadOnlyCollection<object> values)
    {
        var column = scope.Mapping[node.Property];
        var hasOneForm = column.Kind switch
        {
            ValueKind.DateTime => !Provider.KeepsTicks,
            ValueKind.Decimal => !Provider.StoresDecimalsAsText,
            _ => column.Kind != ValueKind.Binary,
        };
        var found = hasOneForm && Equates(column) ? Resembles(node, values) : null;
        return found is null || column.Kind != ValueKind.Text || scope.Mapping.UsesNativeCollation ? found
            : scope.ByCodePoint(scope.Stored(node)) is { } text ? Expression.AndAlso(found, Contains([.. values.Select(column.ToHeld)], text, column.Kind)!)
            : null;
    }

    /// <summary>The rows that the database itself takes to have one of the values. For text that can be more than do.</summary>
    public Expression? Resembles(PropertyNode node, IReadOnlyCollection<object> values)
    {
        var column = scope.Mapping[node.Property];
        return scope.Stored(node) is { } stored && values.All(column.CanSeek) && Contains([.. values.Select(column.ToHeld)], stored, column.Kind) is { } found
            ? Conditions.Unless(node.Type.IsNullable, stored, found)
            : null;
    }

    public Expression? Contains(IReadOnlyCollection<object?> values, Expression value, ValueKind kind)
    {
        if (values.Count == 1)
        {
            return Linq.Compare(ExpressionType.Equal, value, Linq.Parameter(values.First(), value.Type));
        }

        var items = Array.CreateInstance(value.Type, values.Count);
        foreach (var (index, item) in values.Index())
        {
            items.SetValue(item, index);
        }

        return Provider.List(items, kind) is { } list ? Expression.Call(typeof(Enumerable), nameof(Enumerable.Contains), [value.Type], list, value) : null;
    }

    /// <summary>Whether two columns can be compared as they are stored.</summary>
    public bool AreAlike(PropertyNode one, PropertyNode other) =>
        scope.Mapping[one.Property] is { IsPlain: true } left && scope.Mapping[other.Property] is { IsPlain: true } right &&
        left.StoreType == right.StoreType && one.Property.Member.PropertyType.OrNull() == other.Property.Member.PropertyType.OrNull();

    private static BinaryExpression Between(Expression value, Expression least, Expression most) =>
        Expression.AndAlso(Linq.Compare(ExpressionType.GreaterThanOrEqual, value, least), Linq.Compare(ExpressionType.LessThanOrEqual, value, most));

    private bool Orders(ValueKind kind) => Provider.Orders(kind) || (kind == ValueKind.Guid && scope.Mapping.UsesNativeCollation);

    // Under any converter a flag, a whole number or a Guid has one stored form. Times and decimals can have several.
    private bool Equates(Column column) => column.IsPlain
        ? column.Kind == ValueKind.Text || Provider.Equates(column.Kind)
        : column.Kind is ValueKind.Boolean or ValueKind.Integer or ValueKind.Guid;
}
