namespace Symmetry;

/// <summary>The row does not exist, or is not the caller's to see.</summary>
public sealed class NotFoundException(string message) : SymmetryException(message)
{
    public override int StatusCode => 404;

    internal static NotFoundException For(EntityModel entity, EntityKey key) => new($"There is no {entity.Name} with the key {key}. It may have been deleted.");
}
