namespace Symmetry.Model;

/// <summary>Turns classes into a model. With the readers that it calls, it owns every mapping rule.</summary>
internal static class ModelBuilder
{
    /// <exception cref="InvalidOperationException">A class cannot be mapped. The message says what to change.</exception>
    public static DataModel Build(ModelDefinition definition)
    {
        var model = new DataModel(definition.Conversions);
        var relations = new RelationFinder(definition, model);
        var reader = new EntityReader(definition, model);

        var pending = new Queue<Type>(definition.Entities.Keys);
        var links = new List<RelationFinder.Link>();
        while (pending.TryDequeue(out var type))
        {
            if (model.Find(type) is null)
            {
                var found = relations.Find(type);
                model.Add(reader.Read(relations.Facts(type), relations.KeyNames(type), [.. found.Select(link => link.Member)]));
                links.AddRange(found);
                found.ForEach(link => pending.Enqueue(link.Target));
            }
        }

        relations.Connect(links);
        foreach (var entity in definition.Entities.Values.Where(entity => entity.Shape is not null))
        {
            ShapeReader.Read(model.Find(entity.Type)!, entity.Shape!);
        }

        model.Entities = [.. model.All.Where(entity => entity is { IsRegistered: true, Backing: null })];
        RefuseSameName(model.All.Where(entity => definition.Entities.ContainsKey(entity.ClrType)), entity => entity.Name, "name", "[TableName]");
        RefuseSameName(definition.IsRemote ? [] : model.Entities, entity => $"{entity.Schema}.{entity.TableName}".TrimStart('.'), "table", "[Table]");
        foreach (var entity in definition.IsRemote ? [] : model.Entities)
        {
            RefuseSameName(entity.Properties, property => property.ColumnName, "column", "[Column]");
        }

        return model;
    }

    /// <summary>A model of one entity. Its navigations lead out of the store, unless the store is a server.</summary>
    public static EntityModel BuildOne(Type type, bool remote)
    {
        var definition = new ModelDefinition { IsRemote = remote };
        definition.Add(type);
        return Build(definition).Find(type)!;
    }

    private static void RefuseSameName<T>(IEnumerable<T> named, Func<T, string> name, string what, string remedy)
    {
        if (named.GroupBy(name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(group => group.Count() > 1) is { } clash)
        {
            throw new InvalidOperationException(
                $"{string.Join(" and ", clash.Select(each => (each as EntityModel)?.ClrType.FullName ?? $"{each}"))} have the same {what}, '{clash.Key}'. Give one another with {remedy}.");
        }
    }
}
