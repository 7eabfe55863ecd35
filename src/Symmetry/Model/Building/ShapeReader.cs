using System.Linq.Expressions;

namespace Symmetry.Model;

/// <summary>Reads the lambda that makes a public shape from its stored record.</summary>
internal static class ShapeReader
{
    public static void Read(EntityModel shape, LambdaExpression lambda)
    {
        var record = shape.Model.Find(lambda.Parameters[0].Type)!;
        var subject = $"The mapping of {shape.Name} from {record.Name}";
        if (shape.Navigations.Count > 0 || shape.Dependents.Count > 0)
        {
            throw new InvalidOperationException($"{subject} cannot have or be a navigation. Map the related values as properties instead.");
        }

        var translator = new LambdaTranslator(record, lambda.Parameters[0]);
        var backing = new Backing(record, [.. shape.Properties.Select(property => Source(property, lambda, translator, subject))]);
        var key = shape.Key.Select(backing.Target).OfType<PropertyModel>().ToList();
        if (key.Count == 0 || key.Count != shape.Key.Count)
        {
            throw new InvalidOperationException($"{subject} must take its key straight from a property of {record.Name}.");
        }

        if (shape.Stamps.FirstOrDefault(stamp => backing.Target(stamp) is not { } target || !record.Stamps.Contains(target)) is { } stamp)
        {
            throw new InvalidOperationException($"{subject} must take {stamp.Name} from the record's own. Have {record.Name} implement the same interface.");
        }

        if (!key.SequenceEqual(record.Key))
        {
            record.Indexes = [.. record.Indexes.Append(new IndexModel([.. key], IsUnique: true)).Distinct()];
            shape.GeneratedKey = key is [{ Type.Kind: ValueKind.Guid or ValueKind.Text }] ? shape.Key[0] : null;
        }

        shape.Backing = backing;
    }

    private static Node Source(PropertyModel property, LambdaExpression lambda, LambdaTranslator translator, string subject)
    {
        var value = Inliner.FindMember(lambda.Body, property.Name)
            ?? throw new InvalidOperationException($"{subject} gives {property.Name} no value. Set it in the lambda, or mark it [NotMapped].");
        try
        {
            var source = translator.Value(value);
            return source.Type.Kind == property.Type.Kind ? source : throw new UnsupportedQueryException($"It is {source.Type}, not {property.Type}.");
        }
        catch (UnsupportedQueryException exception)
        {
            throw new InvalidOperationException($"{subject} cannot compute {property.Name} in a store. {exception.Message}", exception);
        }
    }
}
