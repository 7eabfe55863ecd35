namespace Symmetry.Generator.Symbols;

/// <summary>The kinds of value that stores know. Numbers come in the order in which they widen.</summary>
internal enum ScalarKind
{
    Boolean,
    Integer,
    Decimal,
    Single,
    Double,
    Text,
    Guid,
    DateTime,
    DateTimeOffset,
    DateOnly,
    TimeOnly,
    TimeSpan,
    Binary,
}

internal static class Scalars
{
    /// <summary>Null where the type is not built in.</summary>
    public static ScalarKind? Scalar(this ITypeSymbol? type) => type?.WithoutNullable() switch
    {
        null => null,
        { TypeKind: TypeKind.Enum } or { SpecialType: >= SpecialType.System_SByte and <= SpecialType.System_Int64 } => ScalarKind.Integer,
        { SpecialType: SpecialType.System_Boolean } => ScalarKind.Boolean,
        { SpecialType: SpecialType.System_UInt64 or SpecialType.System_Decimal } => ScalarKind.Decimal,
        { SpecialType: SpecialType.System_Single } => ScalarKind.Single,
        { SpecialType: SpecialType.System_Double } => ScalarKind.Double,
        { SpecialType: SpecialType.System_String } => ScalarKind.Text,
        IArrayTypeSymbol { Rank: 1, ElementType.SpecialType: SpecialType.System_Byte } => ScalarKind.Binary,
        { Name: "Guid" or "DateTime" or "DateTimeOffset" or "DateOnly" or "TimeOnly" or "TimeSpan" } named when named.Is("System", named.Name) =>
            (ScalarKind)Enum.Parse(typeof(ScalarKind), named.Name),
        _ => null,
    };

    public static bool IsNumber(this ScalarKind kind) => kind is >= ScalarKind.Integer and <= ScalarKind.Double;

    /// <summary>Whether every value of one integer or enum type is a value of the other.</summary>
    public static bool FitsIn(this ITypeSymbol from, ITypeSymbol to) => Range(to).Minimum <= Range(from).Minimum && Range(from).Maximum <= Range(to).Maximum;

    private static (long Minimum, long Maximum) Range(ITypeSymbol type) =>
        ((type.WithoutNullable() as INamedTypeSymbol)?.EnumUnderlyingType ?? type.WithoutNullable()).SpecialType switch
        {
            SpecialType.System_SByte => (sbyte.MinValue, sbyte.MaxValue),
            SpecialType.System_Byte => (byte.MinValue, byte.MaxValue),
            SpecialType.System_Int16 => (short.MinValue, short.MaxValue),
            SpecialType.System_UInt16 => (ushort.MinValue, ushort.MaxValue),
            SpecialType.System_Int32 => (int.MinValue, int.MaxValue),
            SpecialType.System_UInt32 => (uint.MinValue, uint.MaxValue),
            _ => (long.MinValue, long.MaxValue),
        };
}
