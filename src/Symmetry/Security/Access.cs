namespace Symmetry;

/// <summary>What an <c>Allow</c> rule can grant.</summary>
[Flags]
public enum Access
{
    None = 0,
    Read = 1,
    Create = 2,
    Update = 4,
    Delete = 8,
    Write = Create | Update | Delete,

    /// <summary>Use <c>WithDeleted</c>.</summary>
    ReadDeleted = 16,

    /// <summary>Bring a soft-deleted row back.</summary>
    Restore = 32,

    /// <summary>Remove a soft-deleting row for good.</summary>
    DeletePermanently = 64,

    /// <summary>Give a new row a number key that would otherwise be generated. A huge one could use up the keys.</summary>
    ChooseKey = 128,
    All = Read | Write | ReadDeleted | Restore | DeletePermanently | ChooseKey,
}
