namespace Symmetry.Queries;

internal static class FilterParser
{
    public static Node Parse(string text, EntityModel entity, SymmetryLimits limits) => throw new UnsupportedQueryException("Filter text is not supported.");
}
