using Symmetry;

namespace MusicStore;

public static class TrackQueries
{
    /// <summary>Newest first. The same code runs on the server, in the browser and in the console.</summary>
    public static Query<Track> Listing(this Service<Track> tracks) =>
        tracks.Query().Include(track => track.Album!.Artist).Include(track => track.Genre).OrderByDescending(track => track.TrackId);
}
