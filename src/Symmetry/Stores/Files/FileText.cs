using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Symmetry.Stores;

/// <summary>A file's text as UTF-8 with LF line ends, whichever Unicode form it was saved in, and the errors that point into it.</summary>
internal sealed class FileText
{
    private readonly string _path;

    /// <exception cref="SymmetryException">It is not Unicode.</exception>
    public FileText(string path, byte[] bytes)
    {
        _path = path;

        // Without a byte-order mark, the zeros of the first character tell: JSON begins with ASCII.
        Encoding? wide = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => new UTF32Encoding(bigEndian: false, byteOrderMark: false, throwOnInvalidCharacters: true),
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false, throwOnInvalidCharacters: true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => new UnicodeEncoding(bigEndian: false, byteOrderMark: false, throwOnInvalidBytes: true),
            [0xFE, 0xFF, ..] or [0, not 0, ..] => new UnicodeEncoding(bigEndian: true, byteOrderMark: false, throwOnInvalidBytes: true),
            _ => null,
        };
        var utf8 = (wide is null ? bytes : Narrow(bytes, wide)).AsSpan();
        Json = (utf8.StartsWith(Encoding.UTF8.Preamble) ? utf8[3..] : utf8).ToArray();

        // A carriage return can stand only between tokens. Alone it ends a line, which the JSON reader would not count.
        for (var i = 0; i < Json.Length; i++)
        {
            Json[i] = Json[i] != '\r' ? Json[i] : i + 1 < Json.Length && Json[i + 1] == '\n' ? (byte)' ' : (byte)'\n';
        }

        if (!Utf8.IsValid(Json) && Utf8.ToUtf16(Json, new char[Json.Length], out var valid, out _, replaceInvalidSequences: false) != OperationStatus.Done)
        {
            throw DamagedAt(valid, $"The byte 0x{Json[valid]:X2} is not UTF-8, and the file does not say what its encoding is. Save it as UTF-8.");
        }
    }

    public byte[] Json { get; }

    public int LineOf(long offset) => Json.AsSpan(0, (int)offset).Count((byte)'\n') + 1;

    public SymmetryException DamagedAt(long offset, string problem) => DamagedOnLine(LineOf(offset), problem);

    public SymmetryException DamagedOnLine(long line, string problem, Exception? cause = null) =>
        new($"{_path}, line {line}: {problem} The file is left as it is, and the store cannot be used until it is mended.", cause);

    private byte[] Narrow(byte[] bytes, Encoding encoding)
    {
        try
        {
            return Encoding.UTF8.GetBytes(encoding.GetString(bytes));
        }
        catch (DecoderFallbackException exception)
        {
            var before = Encoding.GetEncoding(encoding.CodePage).GetString(bytes, 0, Math.Clamp(exception.Index, 0, bytes.Length));
            throw DamagedOnLine(before.AsSpan().Count('\n') + 1, $"The text is not valid {encoding.WebName.ToUpperInvariant()}. Save it as UTF-8.", exception);
        }
    }
}
