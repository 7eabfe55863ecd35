namespace Symmetry;

/// <summary>An access rule refuses the call.</summary>
public sealed class AccessDeniedException(string message, bool isAnonymous = false) : SymmetryException(message)
{
    public override int StatusCode => IsAnonymous ? 401 : 403;

    /// <summary>Whether nobody is signed in, so that signing in may help.</summary>
    public bool IsAnonymous { get; } = isAnonymous;
}
