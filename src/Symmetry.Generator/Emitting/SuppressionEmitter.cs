namespace Symmetry.Generator.Emitting;

/// <summary>Writes the attributes that tell the trimmer which length rules need no reflection.</summary>
internal static class SuppressionEmitter
{
    public static string Emit(IEnumerable<string> members)
    {
        var code = new CodeWriter();
        code.Lines(members.Distinct().OrderBy(member => member, StringComparer.Ordinal).Select(member =>
            $"[assembly: global::System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(\"Trimming\", \"IL2026\", Scope = \"member\", Target = {CodeWriter.Literal(member)}, " +
            "Justification = \"The length of this type is read without reflection.\")]"));
        return code.ToString();
    }
}
