namespace Symmetry.Generator.Analyzers;

/// <summary>Every diagnostic. An id keeps its meaning for good, and docs/generator.md explains each.</summary>
internal static class Rules
{
    private const string Category = "Symmetry";

    public static readonly DiagnosticDescriptor UnsupportedLambda = new(
        "SYM001", "No store can run this", "{0} cannot run in a store. {1}.", Category, DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor NotSearchable = new(
        "SYM002", "A search names a property that it will skip", "The search will skip {0}, which is not {1}. {2}.", Category, DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor NoKey = new(
        "SYM003",
        "An entity has no key",
        "{0} has no key. Name a property Id or {0}Id, or mark the key's properties with [Key].",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        customTags: WellKnownDiagnosticTags.CompilationEnd);

    public static readonly DiagnosticDescriptor UnsupportedType = new(
        "SYM004",
        "A property cannot be stored",
        "{0} is of type {1}, which cannot be {2}. {3}.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        customTags: WellKnownDiagnosticTags.CompilationEnd);

    public static readonly DiagnosticDescriptor NotRemote = new(
        "SYM005", "A remote method cannot cross the wire", "{0}", Category, DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor UnreachableService = new(
        "SYM006",
        "An app service cannot be registered",
        "AddAssemblyOf will pass over {0}. Make it a public or internal class that is not abstract, static or generic.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);
}
