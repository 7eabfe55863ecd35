using Microsoft.CodeAnalysis.Operations;
using Symmetry.Generator.Symbols;

namespace Symmetry.Generator.Analyzers;

/// <summary>A part of a lambda that no store can run.</summary>
internal sealed record Fault(
    IOperation Part, string What, string Remedy = "Compute it before the query if it does not need the row, or on the rows afterwards");

/// <summary>
/// Finds the first part of a lambda that the run-time translator would refuse, and mirrors it case by case. Where the answer
/// depends on a registered conversion or key, or on a captured value, it finds nothing.
/// </summary>
internal sealed class LambdaChecker(StoreLambda lambda)
{
    public LambdaRows Rows { get; } = new(lambda);

    public Fault? Check() => lambda.Body is not { } body ? null : lambda.Use switch
    {
        LambdaUse.Parts => Parts(LambdaRows.WithoutCast(body)),
        LambdaUse.Projection => LambdaRows.WithoutCast(body) is IParameterReferenceOperation ? null : Projection(body),
        LambdaUse.Include => Include(body),
        _ => Value(body),
    };

    public Fault? Values(IEnumerable<IOperation?> operations) => operations.OfType<IOperation>().Select(Value).FirstOrDefault(fault => fault is not null);

    public Fault? Value(IOperation operation) => operation switch
    {
        IBinaryOperation chain when IsLogical(chain) => Values(Terms(chain)),
        _ when Rows.IsClosed(operation) || operation is IInvalidOperation => null,
        _ when Rows.IsEntity(operation) => WholeRow(operation),
        IBinaryOperation binary => Binary(binary),
        IUnaryOperation { OperatorKind: UnaryOperatorKind.Not or UnaryOperatorKind.Minus or UnaryOperatorKind.Plus } unary => Arithmetic(unary, unary.Operand),
        IConversionOperation cast => Value(cast.Operand) ?? Cast(cast),
        ICoalesceOperation choice => Values([choice.Value, choice.WhenNull]),
        IConditionalOperation choice => Values([choice.Condition, choice.WhenTrue, choice.WhenFalse]),
        IMemberReferenceOperation member => Member(member),
        IInvocationOperation call => new CallChecker(this).Check(call),
        IParameterReferenceOperation => null,
        _ => new Fault(operation, $"'{operation.Syntax}'"),
    };

    /// <summary>Two operands of an equality, one of which may be a parent that is tested for null.</summary>
    public Fault? Compare(IOperation left, IOperation right) =>
        (Rows.IsRow(left) && IsNull(right)) || (Rows.IsRow(right) && IsNull(left)) ? null : Values([left, right]);

    private static bool IsNull(IOperation operation) => LambdaRows.WithoutCast(operation).ConstantValue is { HasValue: true, Value: null };

    private static bool IsLogical(IBinaryOperation binary) => binary.Type?.SpecialType == SpecialType.System_Boolean &&
        binary.OperatorKind is BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr or BinaryOperatorKind.And or BinaryOperatorKind.Or;

    // Long chains lean left, so that side is walked in a loop.
    private static Stack<IOperation> Terms(IOperation chain)
    {
        var terms = new Stack<IOperation>();
        for (; chain is IBinaryOperation link && IsLogical(link); chain = link.LeftOperand)
        {
            terms.Push(link.RightOperand);
        }

        terms.Push(chain);
        return terms;
    }

    private static Fault WholeRow(IOperation row) => LambdaRows.WithoutCast(row) is IMemberReferenceOperation navigation
        ? new Fault(row, $"The navigation {navigation.Member.Name}, as a value,", "Name one of its properties, use Any, All or Count on it, or Include it")
        : new Fault(row, "A whole row, as a value,", "Name its properties");

    private static Fault Unstored(IMemberReferenceOperation member) =>
        new(member, $"{member.Member.ContainingType.Name}.{member.Member.Name}, which is not stored,",
            "Write the query with the stored properties that it is computed from");

    private static Fault? Cast(IConversionOperation cast)
    {
        var (from, to) = (cast.Operand.Type?.WithoutNullable(), cast.Type?.WithoutNullable());
        var isFit = (from.Scalar(), to.Scalar()) switch
        {
            (null, _) or (_, null) => !cast.IsTryCast || cast.Type?.IsValueType == false,
            (ScalarKind.Integer, ScalarKind.Integer) => from!.FitsIn(to!),
            var (source, target) when source == target => to!.SpecialType != SpecialType.System_UInt64 || from.Same(to),
            var (source, target) => source.Value.IsNumber() && target.Value.IsNumber() && source < target,
        };
        return isFit ? null : new Fault(cast, $"The cast from {from?.ShortName()} to {to?.ShortName()}");
    }

    private static bool IsFunction(ScalarKind? kind, string name) => name switch
    {
        "Length" => kind == ScalarKind.Text,
        "Year" or "Month" or "Day" or "DayOfYear" or "DayOfWeek" => kind is ScalarKind.DateTime or ScalarKind.DateTimeOffset or ScalarKind.DateOnly,
        "Hour" or "Minute" or "Second" or "Millisecond" => kind is ScalarKind.DateTime or ScalarKind.DateTimeOffset or ScalarKind.TimeOnly,
        "Date" => kind is ScalarKind.DateTime or ScalarKind.DateTimeOffset,
        _ => false,
    };

    private Fault? Binary(IBinaryOperation binary) => binary.OperatorKind switch
    {
        BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals => Compare(binary.LeftOperand, binary.RightOperand),
        BinaryOperatorKind.LessThan or BinaryOperatorKind.LessThanOrEqual or BinaryOperatorKind.GreaterThan or BinaryOperatorKind.GreaterThanOrEqual =>
            Values([binary.LeftOperand, binary.RightOperand]),
        BinaryOperatorKind.Add when binary.Type?.SpecialType == SpecialType.System_String => Values([binary.LeftOperand, binary.RightOperand]) ??
            (binary.ChildOperations.Any(side => LambdaRows.WithoutCast(side).Type.Scalar() is not (null or ScalarKind.Text))
                ? new Fault(binary, "Joining text with a value that is not text")
                : null),
        BinaryOperatorKind.Add or BinaryOperatorKind.Subtract or BinaryOperatorKind.Multiply or BinaryOperatorKind.Divide or BinaryOperatorKind.Remainder =>
            Arithmetic(binary, binary.LeftOperand, binary.RightOperand),
        _ => new Fault(binary, $"The operator in '{binary.Syntax}'",
            binary.Type?.TypeKind == TypeKind.Enum ? "Test flags with HasFlag" : "Write it with + - * / % and comparisons"),
    };

    private Fault? Arithmetic(IOperation whole, params IOperation[] operands) => Values(operands) ??
        (operands.FirstOrDefault(operand => operand.Type.Scalar() > ScalarKind.Double) is { } unfit
            ? new Fault(whole, $"Arithmetic on a {unfit.Type!.WithoutNullable().Name}", "Move the calculation to the other side of the comparison")
            : null);

    private Fault? Member(IMemberReferenceOperation member)
    {
        var (name, source) = (member.Member.Name, member.Instance);
        if (source is null || member is IPropertyReferenceOperation { Arguments.IsEmpty: false })
        {
            return new Fault(member, $"'{member.Syntax}'");
        }

        if (Rows.IsRow(source))
        {
            return Rows.IsUnstored(member) ? Unstored(member) : null;
        }

        var isNullable = source.Type?.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;
        return name is "Count" or "Length" && Rows.IsCollection(source) ? null
            : Value(source) ?? (isNullable || IsFunction(source.Type.Scalar(), name) ? null : new Fault(member, $"{member.Member.ContainingType.Name}.{name}"));
    }

    private Fault? Parts(IOperation body) => body switch
    {
        IAnonymousObjectCreationOperation creation => Values(creation.Initializers.OfType<IAssignmentOperation>().Select(part => part.Value)),
        IObjectCreationOperation creation => Values(creation.Arguments.Select(argument => argument.Value)
            .Concat(creation.Initializer?.Initializers.OfType<IAssignmentOperation>().Select(part => part.Value) ?? [])),
        _ => Value(body),
    };

    // Anything may be computed from columns, so only what needs more than columns is at fault.
    private Fault? Projection(IOperation operation) => operation switch
    {
        _ when Value(operation) is null => null,
        _ when Rows.IsEntity(operation) => WholeRow(operation),
        IMemberReferenceOperation member when Rows.IsUnstored(member) => Unstored(member),
        IInvocationOperation call when call.ChildOperations.Select(part => (part as IArgumentOperation)?.Value ?? part)
            .Any(part => LambdaRows.IsGroup(part) || Rows.IsEntity(part)) => Value(call),
        IAnonymousFunctionOperation => null,
        _ => operation.ChildOperations.Select(Projection).FirstOrDefault(fault => fault is not null),
    };

    private Fault? Include(IOperation operation) => LambdaRows.WithoutCast(operation) switch
    {
        IParameterReferenceOperation => null,
        IMemberReferenceOperation { Instance: { } owner } member => Include(owner) ?? (Rows.IsRow(member) || Rows.IsCollection(member)
            ? null
            : new Fault(member, $"An include of {member.Member.Name}, which is not a navigation,",
                $"A navigation needs a foreign key, such as {member.Member.Name}Id")),
        IInvocationOperation { TargetMethod.Name: "Where" or "OrderBy" or "OrderByDescending" or "ThenBy" or "ThenByDescending" or "Select" } call
            when call.Arguments.Length == 2 && LambdaRows.AsLambda(call.Arguments[1].Value) is { } inner && StoreLambda.BodyOf(inner) is { } body =>
            Include(call.Arguments[0].Value) ?? (call.TargetMethod.Name == "Select" ? Include(body) : Value(body)),
        var other => new Fault(
            other,
            other is IInvocationOperation call ? $"An include that calls {call.TargetMethod.Name}" : $"An include of '{other.Syntax}'",
            "An include names navigations, and may call Where, OrderBy, ThenBy and Select on a collection"),
    };
}
