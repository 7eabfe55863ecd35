namespace Symmetry.Generator.Emitting;

/// <summary>Writes the attributes that tell the trimmer where its warning is not deserved.</summary>
internal static class SuppressionEmitter
{
    public static string Emit(IEnumerable<string> targets)
    {
        var code = new CodeWriter();
        code.Lines(targets.Distinct().OrderBy(target => target, StringComparer.Ordinal).Select(target =>
            "[assembly: global::System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(\"Trimming\", \"IL2026\", " +
            $"Scope = \"{(target[0] == 'T' ? "type" : "member")}\", Target = {CodeWriter.Literal(target)}, " +
            "Justification = \"Its length rules and projections use nothing that trimming removes.\")]"));
        return code.ToString();
    }
}
