using Microsoft.CodeAnalysis.Operations;
using Symmetry.Generator.Symbols;

namespace Symmetry.Generator.Analyzers;

/// <summary>Tells which parts of one lambda stand for a row, for related rows, or for nothing of the row at all.</summary>
internal sealed class LambdaRows(StoreLambda lambda)
{
    public static IOperation WithoutCast(IOperation operation) =>
        operation is IConversionOperation { OperatorMethod: null, Type.IsValueType: false } cast ? WithoutCast(cast.Operand) : operation;

    public static IAnonymousFunctionOperation? AsLambda(IOperation operation) =>
        (operation as IDelegateCreationOperation)?.Target as IAnonymousFunctionOperation;

    public static bool IsGroup(IOperation operation) => WithoutCast(operation) is IParameterReferenceOperation { Type.Name: "IGrouping" };

    /// <summary>Whether it uses no row, and so is computed before the query runs.</summary>
    public bool IsClosed(IOperation operation) => !operation.DescendantsAndSelf().OfType<IParameterReferenceOperation>().Any(reference =>
        reference.Parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction } owner &&
        owner.DeclaringSyntaxReferences.FirstOrDefault()?.Span is { } declared && lambda.Function.Syntax.Span.Contains(declared) &&
            !operation.Syntax.Span.Contains(declared));

    /// <summary>Whether it is a parameter or a parent reached from one, or else an object that an earlier step may have made.</summary>
    public bool IsRow(IOperation? operation) => (operation is null ? null : WithoutCast(operation)) switch
    {
        IParameterReferenceOperation parameter => parameter.Type.Scalar() is null && !IsClosed(parameter),
        IMemberReferenceOperation { Instance: { } owner, Type: { } type } member when type.Scalar() is null && type.Element() is null && IsRow(owner) =>
            lambda.IsProjected || IsNavigation(member, owner),
        _ => false,
    };

    public bool IsCollection(IOperation operation) =>
        WithoutCast(operation) is IMemberReferenceOperation { Instance: { } owner } member && member.Type?.Element() is { } element &&
        element.Scalar() is null &&
        IsRow(owner) && (lambda.IsProjected || IsNavigation(member, owner));

    /// <summary>Whether it is sure to be an entity or a navigation, which is no value.</summary>
    public bool IsEntity(IOperation operation) => !lambda.IsProjected && (IsRow(operation) || IsCollection(operation)) &&
        WithoutCast(operation).Type is { } type && (type.Element() ?? type).KeyNames().Count > 0;

    /// <summary>Whether it is sure to be a member of a row that no column holds.</summary>
    public bool IsUnstored(IMemberReferenceOperation member) =>
        !lambda.IsProjected && IsRow(member.Instance) && WithoutCast(member.Instance!).Type is { TypeKind: TypeKind.Class } owner &&
        (member.Member is not IPropertySymbol property || (owner.Readable().FirstOrDefault(own => own.Name == property.Name) ?? property).IsUnstored(owner));

    // Behind an interface or a type parameter, the class and its foreign keys are unknown.
    private static bool IsNavigation(IMemberReferenceOperation member, IOperation owner) =>
        WithoutCast(owner).Type is not { TypeKind: TypeKind.Class, IsAbstract: false } type ||
        (member.Member as IPropertySymbol)?.NavigationTarget(type) is not null;
}
