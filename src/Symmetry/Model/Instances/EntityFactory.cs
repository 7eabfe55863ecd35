using System.Reflection;

namespace Symmetry.Model;

/// <summary>Creates instances from rows, through the class's constructor and then its setters.</summary>
internal sealed class EntityFactory
{
    private readonly ConstructorInvoker _constructor;
    private readonly PropertyModel?[] _arguments;
    private readonly PropertyModel[] _assigned;

    public EntityFactory(EntityModel entity, ConstructorInfo constructor)
    {
        _constructor = ConstructorInvoker.Create(constructor);
        _arguments = [.. constructor.GetParameters().Select(parameter => entity.FindProperty(parameter.Name!))];
        _assigned = [.. entity.Properties.Except(_arguments).OfType<PropertyModel>()];
    }

    public bool IsParameterless => _arguments.Length == 0;

    public object CreateEmpty() => _constructor.Invoke();

    /// <summary>A property whose value is <see cref="Rows.Missing"/> keeps what the class starts it with.</summary>
    public object Create(ReadOnlySpan<object?> row)
    {
        var instance = IsParameterless ? _constructor.Invoke() : _constructor.Invoke(Arguments(row).AsSpan());
        foreach (var property in _assigned)
        {
            if (row[property.Index] != Rows.Missing)
            {
                property.SetValue(instance, row[property.Index]);
            }
        }

        return instance;
    }

    private object?[] Arguments(ReadOnlySpan<object?> row)
    {
        var arguments = new object?[_arguments.Length];
        for (var i = 0; i < arguments.Length; i++)
        {
            if (_arguments[i] is { } property && row[property.Index] != Rows.Missing)
            {
                arguments[i] = property.ToClr(row[property.Index]);
            }
        }

        return arguments;
    }
}
