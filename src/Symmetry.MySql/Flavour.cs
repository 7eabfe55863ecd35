namespace Symmetry.MySql;

/// <summary>Where MariaDB and MySQL part ways.</summary>
/// <param name="ExactCollation">Compares by code point, and counts trailing spaces.</param>
/// <param name="CasingCollation">Has the server's newest tables of upper and lower case.</param>
internal sealed record Flavour(bool IsMariaDb, string ExactCollation, string CasingCollation)
{
    public static Flavour Of(string serverVersion) => serverVersion.Contains("MariaDB", StringComparison.OrdinalIgnoreCase)
        ? new(true, "utf8mb4_nopad_bin", "utf8mb4_uca1400_ai_ci")
        : new(false, "utf8mb4_0900_bin", "utf8mb4_0900_ai_ci");
}
