using System.Linq.Expressions;

namespace Symmetry.Queries;

/// <summary>Reads an include's lambda into a path of navigations, and merges paths into a query's tree of includes.</summary>
internal static class IncludeTranslator
{
    /// <summary>Reads <c>t => t.Album.Artist</c>, or <c>i => i.Lines.Where(…).OrderBy(…).Select(l => l.Track)</c>.</summary>
    public static List<Include> Path(EntityModel entity, Expression expression)
    {
        switch (LambdaTranslator.WithoutCast(expression))
        {
            case ParameterExpression:
                return [];
            case MemberExpression { Expression: { } owner } member:
                var path = Path(entity, owner);
                return [.. path, Step(path is [.., var last] ? last.Query.Entity : entity, member.Member.Name)];
            case MethodCallExpression { Arguments: [var source, LambdaExpression lambda] } call
                when call.Method.DeclaringType == typeof(Enumerable) && Path(entity, source) is [.. var before, { Navigation.IsCollection: true } collection]:
                return call.Method.Name == "Select"
                    ? [.. before, collection, .. Path(collection.Query.Entity, lambda.Body)]
                    : [.. before, collection with { Query = Refine(collection.Query, call.Method.Name, lambda) }];
            default:
                throw Unsupported(expression.ToString());
        }
    }

    /// <summary>Reads <c>Album.Artist</c>.</summary>
    public static List<Include> Path(EntityModel entity, string names)
    {
        var path = new List<Include>();
        foreach (var name in names.Split(['.', '/'], StringSplitOptions.TrimEntries))
        {
            path.Add(Step(path is [.., var last] ? last.Query.Entity : entity, name));
        }

        return path;
    }

    public static QuerySpec Merge(QuerySpec query, IReadOnlyList<Include> path)
    {
        if (path.Count == 0)
        {
            return query;
        }

        var (navigation, given) = path[0];
        var known = query.Includes.FirstOrDefault(include => include.Navigation == navigation)?.Query ?? given;
        if ((given.Filter is not null && known.Filter is not null && given.Filter != known.Filter) ||
            (given.Order.Count > 0 && known.Order.Count > 0 && !given.Order.Equals(known.Order)))
        {
            throw new UnsupportedQueryException($"{navigation} is included twice, with different filters or orders. Keep one.");
        }

        var merged = Merge(known with { Filter = known.Filter ?? given.Filter, Order = known.Order.Count > 0 ? known.Order : given.Order }, [.. path.Skip(1)]);
        return query with { Includes = [.. query.Includes.Where(include => include.Navigation != navigation), new Include(navigation, merged)] };
    }

    private static Include Step(EntityModel entity, string name)
    {
        var navigation = entity.FindNavigation(name)
            ?? throw new UnsupportedQueryException($"{entity.Name} has no navigation '{name}' to include. A navigation needs a foreign key, such as {name}Id.");
        navigation.Follow();
        return new Include(navigation, new QuerySpec(navigation.Target));
    }

    private static QuerySpec Refine(QuerySpec query, string method, LambdaExpression lambda)
    {
        var value = new LambdaTranslator(query.Entity, lambda.Parameters[0]).Value(lambda.Body);
        Ordering By() => new(Functions.Comparable(value), method.EndsWith("Descending", StringComparison.Ordinal));
        return method switch
        {
            "Where" => query.Where(Filters.Test(value)),
            "OrderBy" or "OrderByDescending" => query with { Order = [By(), .. query.Order] },
            "ThenBy" or "ThenByDescending" => query with { Order = [.. query.Order, By()] },
            _ => throw Unsupported(method),
        };
    }

    private static UnsupportedQueryException Unsupported(string what) =>
        new($"'{what}' cannot be included. An include names navigations, and may call Where, OrderBy, ThenBy and Select on a collection.");
}
