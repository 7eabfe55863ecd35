namespace Symmetry;

/// <summary>A call failed. Each subclass is one kind of failure, and is the same on every store and across HTTP.</summary>
public class SymmetryException(string message, Exception? innerException = null) : Exception(message, innerException)
{
    /// <summary>The HTTP status that stands for this failure.</summary>
    public virtual int StatusCode => 500;

    /// <summary>Where a call made several changes, the zero-based position of the one that failed.</summary>
    public int? ChangeIndex { get; private set; }

    public override string Message => ChangeIndex is null ? base.Message : $"The change at index {ChangeIndex} ({ChangeName}) failed: {base.Message}";

    /// <summary>The message without the change that it is blamed on.</summary>
    internal string Detail => base.Message;

    internal string? ChangeName { get; private set; }

    internal void Blame(int? index, string? name) => (ChangeIndex, ChangeName) = (index, name);
}
