namespace Microsoft.EntityFrameworkCore;

// The core reads these by name and has no reference to EF Core, so stand-ins serve.
[AttributeUsage(AttributeTargets.Class)]
internal sealed class PrimaryKeyAttribute(string first, params string[] more) : Attribute
{
    public string[] Names => [first, .. more];
}

[AttributeUsage(AttributeTargets.Class)]
internal sealed class IndexAttribute(string first, params string[] more) : Attribute
{
    public string[] Names => [first, .. more];

    public bool IsUnique { get; set; }
}

[AttributeUsage(AttributeTargets.Class)]
internal sealed class KeylessAttribute : Attribute;

[AttributeUsage(AttributeTargets.Property)]
internal sealed class PrecisionAttribute(int precision, int scale) : Attribute
{
    public (int, int) Digits => (precision, scale);
}
