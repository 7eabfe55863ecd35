namespace Symmetry;

/// <summary>An entity with an <see cref="int"/> key. Optional: any property named <c>Id</c> is the key.</summary>
public interface IStoredItem
{
    int Id { get; }
}

/// <summary>A delete marks the row instead of removing it. Symmetry sets the mark; a saved row's value does not.</summary>
public interface ISoftDelete
{
    bool IsDeleted { get; }
}

/// <summary>Replacing the row needs its current version, which starts at 1 and grows with each write.</summary>
public interface IVersioned
{
    long Version { get; }
}

/// <summary>Stamped where the row is stored, from <see cref="TimeProvider"/> and the current user's id.</summary>
public interface IAudited
{
    DateTimeOffset CreatedAt { get; }

    string? CreatedBy { get; }

    DateTimeOffset UpdatedAt { get; }

    string? UpdatedBy { get; }
}
