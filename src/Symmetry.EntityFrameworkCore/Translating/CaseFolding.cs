using System.Linq.Expressions;
using System.Text;

namespace Symmetry.EntityFrameworkCore;

/// <summary>
/// Changes the case of text in a database that knows only ASCII letters, as far as it matters to finding given constants:
/// each other letter that is in them, or turns into one that is, is replaced by itself in the wanted case.
/// </summary>
internal static class CaseFolding
{
    private const int MaxReplacements = 40;

    // No letter with case lies above the first two planes.
    private static readonly Rune[] Cased = [.. Enumerable.Range(0x80, 0x20000).Where(Rune.IsValid).Select(value => new Rune(value))
        .Where(letter => Rune.ToUpperInvariant(letter) != letter || Rune.ToLowerInvariant(letter) != letter)];

    /// <summary>Null if the constants hold too many such letters.</summary>
    public static Expression? Fold(Expression text, ScalarFunction function, IEnumerable<string> wanted)
    {
        var letters = wanted.SelectMany(constant => constant.EnumerateRunes()).ToHashSet();
        var changes = Cased
            .Select(letter => (From: letter, To: function == ScalarFunction.Upper ? Rune.ToUpperInvariant(letter) : Rune.ToLowerInvariant(letter)))
            .Where(change => change.From != change.To && (letters.Contains(change.From) || letters.Contains(change.To)))
            .ToList();
        return changes.Count > MaxReplacements ? null : changes.Aggregate(text.Call($"To{function}"), (folded, change) =>
            folded.Call(nameof(string.Replace), Linq.Parameter(change.From.ToString(), typeof(string)), Linq.Parameter(change.To.ToString(), typeof(string))));
    }
}
