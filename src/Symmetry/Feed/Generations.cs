namespace Symmetry.Feed;

/// <summary>
/// Names the state of each table as this server knows it, for cache keys. A name is an epoch combined with the id of every
/// commit seen since, in any order. So it changes with each commit, and two servers share a name, and with it an entry in a
/// shared cache, only if they have seen the same commits.
/// </summary>
internal sealed class Generations
{
    private readonly Lock _gate = new();
    private readonly Dictionary<EntityModel, UInt128> _seen = [];
    private readonly Dictionary<Guid, EntityModel[]> _unechoed = [];
    private UInt128? _epoch;

    public Generations(bool isShared) => _epoch = isShared ? null : Number(Guid.NewGuid());

    /// <summary>Null while this server may be missing commits, when nothing cached can be trusted.</summary>
    public UInt128? Of(EntityModel entity)
    {
        lock (_gate)
        {
            return _epoch ^ _seen.GetValueOrDefault(entity);
        }
    }

    /// <summary>Counts this server's own commit at once, so that a writer reads its own write.</summary>
    public void AddOwn(Commit commit, bool willEcho)
    {
        EntityModel[] entities = [.. commit.Entities];
        lock (_gate)
        {
            Add(commit.Id, entities);
            if (willEcho)
            {
                _unechoed[commit.Id] = entities;
            }
        }
    }

    public void AddReceived(Commit commit)
    {
        lock (_gate)
        {
            if (!_unechoed.Remove(commit.Id))
            {
                Add(commit.Id, commit.Entities);
            }
        }
    }

    /// <summary>Starts a new epoch. Own commits that are still on their way come after it for the others, and so they do here.</summary>
    public void Reset(Guid epoch)
    {
        lock (_gate)
        {
            _epoch = Number(epoch);
            _seen.Clear();
            foreach (var (id, entities) in _unechoed)
            {
                Add(id, entities);
            }
        }
    }

    public void Suspend()
    {
        lock (_gate)
        {
            _epoch = null;
            _unechoed.Clear();
        }
    }

    private static UInt128 Number(Guid id) => System.Runtime.CompilerServices.Unsafe.BitCast<Guid, UInt128>(id);

    private void Add(Guid id, IEnumerable<EntityModel> entities)
    {
        foreach (var entity in entities)
        {
            _seen[entity] = _seen.GetValueOrDefault(entity) ^ Number(id);
        }
    }
}
