namespace Symmetry.Conformance;

/// <summary>Cases on a small catalogue that has a childless artist, an empty album and a track with no album.</summary>
internal abstract class MusicCases : Cases
{
    protected Service<Artist> Artists => Service<Artist>();

    protected Service<Album> Albums => Service<Album>();

    protected Service<Track> Tracks => Service<Track>();

    protected Service<Employee> Employees => Service<Employee>();

    protected Task GivenMusicAsync() => NewWork()
        .Add(new Artist { Id = 1, Name = "Queen" })
        .Add(new Artist { Id = 2, Name = "Abba" })
        .Add(new Artist { Id = 3, Name = "Nobody" })
        .Add(new Album { AlbumId = 1, Title = "Jazz", Year = 1978, ArtistId = 1 })
        .Add(new Album { AlbumId = 2, Title = "Arrival", Year = 1976, ArtistId = 2 })
        .Add(new Album { AlbumId = 3, Title = "Empty", Year = 1976, ArtistId = 1 })
        .Add(new Track { Id = 1, Name = "Mustapha", Price = 0.99m, Seconds = 180, AlbumId = 1 })
        .Add(new Track { Id = 2, Name = "Jazz", Price = 1.99m, Seconds = 241, AlbumId = 1 })
        .Add(new Track { Id = 3, Name = "Tiger", Price = 0.99m, AlbumId = 2 })
        .Add(new Track { Id = 4, Name = "Single", Price = 0.1m, Seconds = 60 })
        .Add(new Playlist { Id = 1, Name = "Mix" })
        .Add(new PlaylistTrack { PlaylistId = 1, TrackId = 3, Position = 1 })
        .Add(new PlaylistTrack { PlaylistId = 1, TrackId = 1, Position = 2 })
        .CommitAsync();

    protected Task GivenStaffAsync() => Employees.AddRangeAsync(
    [
        new Employee { Id = 1, Name = "Boss" },
        new Employee { Id = 2, Name = "Lead", ReportsTo = 1, MentorId = 1 },
        new Employee { Id = 3, Name = "Dev", ReportsTo = 2, MentorId = 1 },
        new Employee { Id = 4, Name = "Ops", ReportsTo = 1, MentorId = 1 },
    ]);
}
