using System.ComponentModel.DataAnnotations;

namespace Symmetry.Blazor;

/// <summary>A row that is being edited: what it was when it was loaded, and a field for each property that the user may see.</summary>
internal sealed class Draft
{
    private readonly ServiceLine _line;
    private readonly IReadOnlyList<PropertyModel> _hidden;
    private object?[] _loaded;

    /// <param name="item">The row to edit, or the first values of a new one. It is only read.</param>
    public Draft(ServiceLine line, object? item, PermissionFeed permissions)
    {
        var allowed = permissions.Own;
        _line = line;
        _hidden = [.. Entity.Properties.Where(property => !allowed.CanSee(property.Name))];
        _loaded = Entity.ToRow(item ?? Entity.Create(Rows.Empty(Entity)));
        IsNew = item is null || Entity.LacksKey(_loaded);
        CanSave = Entity.Key.Count > 0 && allowed.Can(IsNew ? Access.Create : Access.Update);
        Fields = [.. Labels.Shown(Entity, allowed).Select(property => CreateField(property, permissions))];
    }

    public bool IsNew { get; }

    public bool CanSave { get; }

    public IReadOnlyList<FormField> Fields { get; }

    public bool HasChanges => IsNew || Row().Differs(_loaded, Entity.Properties);

    public bool IsReadable => Editable.All(each => each.Read(out _) is null);

    private EntityModel Entity => _line.Entity;

    private IEnumerable<FormField> Editable => Fields.Where(each => !each.IsReadOnly);

    /// <summary>The save, which fails if the row is no longer what was loaded, whether or not it has a version.</summary>
    public Change ToChange() => Change.Of(_line, IsNew ? Operation.Add : Operation.Update, Entity.Create(Row())) with
    {
        IfMatch = IsNew || Entity.Version is not null ? null : [RowTag.Of(Entity, _loaded, _hidden)],
    };

    /// <summary>What can be told to be wrong without asking the store, by property name.</summary>
    public Dictionary<string, string[]> Check()
    {
        var errors = new Dictionary<string, string[]>();
        try
        {
            var change = ToChange();
            Entity.Validator.Validate(change with { Row = change.Row.Without(_hidden) }, change.Source!);
        }
        catch (InvalidEntityException invalid)
        {
            errors = new Dictionary<string, string[]>(invalid.Errors);
        }

        foreach (var field in Editable)
        {
            if (field.Read(out _) is { } problem)
            {
                errors[field.Property.Name] = [problem];
            }
        }

        return errors;
    }

    /// <summary>Goes on from the row as somebody else has saved it. Where they changed a field, the user's edit or else theirs is chosen for now.</summary>
    public void Rebase(object current)
    {
        var (before, mine, theirs) = (_loaded, Row(), Entity.ToRow(current));
        foreach (var field in Fields)
        {
            var index = field.Property.Index;
            if (before.Differs(theirs, [field.Property]))
            {
                var edited = before.Differs(mine, [field.Property]);
                field.Conflict = !field.IsReadOnly && mine.Differs(theirs, [field.Property]) ? new FieldConflict(mine[index], theirs[index]) { KeepsMine = edited } : null;
                field.Set(edited ? mine[index] : theirs[index]);
            }
        }

        _loaded = theirs;
    }

    private FormField CreateField(PropertyModel property, PermissionFeed permissions)
    {
        var parent = permissions.ReadableParent(property);
        var value = _loaded[property.Index];
        var isUnset = (parent is not null && Rows.IsUnset(value)) || value is DateTime { Ticks: 0 } or DateTimeOffset { Ticks: 0 } or DateOnly { DayNumber: 0 };
        return new FormField(property, IsNew && isUnset ? null : value)
        {
            Label = parent is null ? Labels.Of(property) : Labels.Of(parent),
            Parent = parent is null ? null : _line.Backend.FindLine(parent.Parent),
            IsReadOnly = !CanSave || !permissions.Own.CanEdit(property.Name) || property.Attribute<EditableAttribute>()?.AllowEdit == false || property.IsComputed ||
                (property.IsKey && !IsNew) || Entity.Stamps.Contains(property) || (Entity.Backing is { } backing && backing.Target(property) is null),
        };
    }

    // A field that cannot be read stays as loaded.
    private object?[] Row()
    {
        var row = _loaded.Copy();
        foreach (var field in Editable)
        {
            row[field.Property.Index] = field.Read(out var value) is null ? value : row[field.Property.Index];
        }

        return row;
    }
}
