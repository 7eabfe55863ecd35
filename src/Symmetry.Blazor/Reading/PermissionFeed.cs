using System.Globalization;

namespace Symmetry.Blazor;

/// <summary>What the user may do with an entity, and which of its parents the user may read.</summary>
internal sealed class PermissionFeed(DataComponent owner)
{
    private static readonly Permissions Nothing = new(Access.None, [], []);

    private Dictionary<EntityModel, Permissions> _known = [];
    private Task? _loading;
    private ServiceLine? _line;
    private int _turn;

    public bool IsKnown => _known.Count > 0;

    public string? Error { get; private set; }

    public Permissions Own => _line is null ? Nothing : Of(_line.Entity);

    public Permissions Of(EntityModel entity) => _known.GetValueOrDefault(entity, Nothing);

    /// <summary>The reference that this property alone is the foreign key of, if the user may read what it leads to.</summary>
    public Relation? ReadableParent(PropertyModel property) => property.Entity.References.FirstOrDefault(relation =>
        relation.ForeignKey is [var only] && only == property && Of(relation.Parent) is var parent && parent.Can(Access.Read) && parent.CanSee(Labels.NameOf(relation.Parent).Name));

    public Task LoadAsync(ServiceLine line, bool afresh) => _loading = afresh || _line != line || _loading is null ? ReadAllAsync(_line = line) : _loading;

    private async Task ReadAllAsync(ServiceLine line)
    {
        var turn = ++_turn;
        var lines = line.Entity.References.Select(relation => line.Backend.FindLine(relation.Parent)).OfType<ServiceLine>().Prepend(line).DistinctBy(each => each.Entity).ToList();
        try
        {
            var answers = await Task.WhenAll(lines.Select(each => ReadAsync(each, isParent: each != line)));
            (_known, Error) = turn == _turn ? (lines.Zip(answers).ToDictionary(pair => pair.First.Entity, pair => pair.Second), null) : (_known, Error);
        }
        catch (Exception exception)
        {
            (_known, Error) = turn == _turn ? ([], owner.Explain(exception)) : (_known, Error);
        }
    }

    private async Task<Permissions> ReadAsync(ServiceLine line, bool isParent)
    {
        var key = $"permissions/{line.Entity.Name}";
        if (owner.Carryover.Take(key)?.Split(';') is [var granted, var hidden, var locked])
        {
            return new Permissions((Access)int.Parse(granted, CultureInfo.InvariantCulture), Names(hidden), Names(locked));
        }

        Permissions answer;
        try
        {
            answer = await line.RunAsync(() => line.Backend.GetPermissionsAsync(line.Entity, CancellationToken.None), null, CancellationToken.None);
        }
        catch (SymmetryException exception) when (isParent && exception is NotFoundException or AccessDeniedException)
        {
            // The server does not serve this parent.
            answer = Nothing;
        }

        owner.Carryover.Keep(() => key, () => $"{(int)answer.Granted};{string.Join(',', answer.Hidden)};{string.Join(',', answer.Protected)}");
        return answer;

        static string[] Names(string list) => list.Split(',', StringSplitOptions.RemoveEmptyEntries);
    }
}
