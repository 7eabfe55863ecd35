namespace MusicStore;

public static class Formats
{
    /// <summary>Dollars everywhere, with the digits written the user's way.</summary>
    public static string Money(this decimal amount) => $"${amount:N2}";

    public static string Length(this Track track) => $"{track.Milliseconds / 60_000}:{track.Milliseconds / 1000 % 60:00}";
}
