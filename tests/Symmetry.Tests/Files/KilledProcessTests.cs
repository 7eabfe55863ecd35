using System.Diagnostics;
using System.Globalization;

namespace Symmetry.Tests.Files;

public sealed class KilledProcessTests
{
    private const string FolderVariable = "SYMMETRY_WRITER_FOLDER";

    /// <summary><c>SYMMETRY_KILLS</c> says how often to kill it.</summary>
    [Fact]
    public async Task A_killed_process_leaves_every_acknowledged_commit_and_none_in_part()
    {
        using var folder = new Folder();
        var acknowledgements = new FileInfo(folder.PathOf("acknowledged"));
        long Acknowledged()
        {
            acknowledgements.Refresh();
            return acknowledgements.Exists ? acknowledgements.Length : 0;
        }

        for (var kills = int.Parse(Environment.GetEnvironmentVariable("SYMMETRY_KILLS") ?? "4", CultureInfo.InvariantCulture); kills > 0; kills--)
        {
            var before = Acknowledged();
            using var writer = StartWriter(folder.Location);
            try
            {
                while (Acknowledged() < before + 3)
                {
                    Assert.False(writer.HasExited, "The writer ended by itself.");
                    await Task.Delay(10);
                }

                Assert.Contains("in use by another process", (await Assert.ThrowsAsync<SymmetryException>(() => folder.Pets.CountAsync())).Message);
                await Task.Delay(Random.Shared.Next(30));
            }
            finally
            {
                writer.Kill(entireProcessTree: true);
                await writer.WaitForExitAsync();
            }

            var pets = (await folder.Pets.GetAsync()).ConvertAll(pet => pet.Id);
            Assert.InRange(pets.Count, Acknowledged(), Acknowledged() + 1);
            Assert.Equal(Enumerable.Range(1, pets.Count), pets);
            Assert.Equal(pets, (await folder.Visits.GetAsync()).Select(visit => visit.PetId));
            folder.Stop();
            File.WriteAllBytes(acknowledgements.FullName, new byte[pets.Count]);
        }
    }

    /// <summary>The process that the test above kills. It notes each acknowledged commit with one byte.</summary>
    [Fact(Explicit = true)]
    public async Task Writes_until_it_is_killed()
    {
        var location = Environment.GetEnvironmentVariable(FolderVariable);
        Assert.SkipWhen(location is null, "Only another test runs this.");
        await using var app = Folder.Start(location);
        for (var time = Stopwatch.StartNew(); time.Elapsed < TimeSpan.FromMinutes(1);)
        {
            await Folder.AddPetWithVisitAsync(app);
            File.AppendAllBytes(Path.Combine(location, "acknowledged"), [0]);
        }
    }

    private static Process StartWriter(string location) => Process.Start(
        new ProcessStartInfo(
            Path.ChangeExtension(typeof(KilledProcessTests).Assembly.Location, OperatingSystem.IsWindows() ? ".exe" : null),
            ["-explicit", "only", "-method", $"*.{nameof(Writes_until_it_is_killed)}"])
        {
            Environment = { [FolderVariable] = location },
            RedirectStandardOutput = true,
        })!;
}
