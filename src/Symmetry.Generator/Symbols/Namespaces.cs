namespace Symmetry.Generator.Symbols;

internal static class Namespaces
{
    public const string Symmetry = "Symmetry";
    public const string Annotations = "System.ComponentModel.DataAnnotations";
    public const string Schema = "System.ComponentModel.DataAnnotations.Schema";
    public const string EntityFramework = "Microsoft.EntityFrameworkCore";
    public const string Json = "System.Text.Json.Serialization";
    public const string Generic = "System.Collections.Generic";
}
