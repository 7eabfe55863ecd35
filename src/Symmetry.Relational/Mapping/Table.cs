namespace Symmetry.Relational;

/// <summary>An entity and the real table or view that holds it.</summary>
internal sealed class Table
{
    private volatile bool _generatorIsAhead;

    public Table(int id, EntityModel entity, RealTable real, IReadOnlyList<Column> columns, Syntax syntax)
    {
        Id = id;
        Entity = entity;
        Real = real;
        Name = syntax.TableName(entity.Schema, entity.TableName);
        Columns = columns;
        Key = [.. entity.Key.Select(key => columns[key.Index])];
        Reader = new EntityReader(entity, columns);
    }

    /// <summary>Its place among the store's tables.</summary>
    public int Id { get; }

    public EntityModel Entity { get; }

    public RealTable Real { get; }

    /// <summary>The quoted name, with its schema.</summary>
    public string Name { get; }

    /// <summary>In the order of the entity's properties.</summary>
    public IReadOnlyList<Column> Columns { get; }

    public IReadOnlyList<Column> Key { get; }

    public EntityReader Reader { get; }

    /// <summary>Whether the key's sequence is known to be past every stored key.</summary>
    public bool GeneratorIsAhead
    {
        get => _generatorIsAhead;
        set => _generatorIsAhead = value;
    }
}
