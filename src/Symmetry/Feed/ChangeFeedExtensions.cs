namespace Symmetry;

public static class ChangeFeedExtensions
{
    /// <summary>Tells the other servers of this store about each commit, so that their live queries and caches follow it.</summary>
    public static SymmetryBuilder UseChangeFeed(this SymmetryBuilder builder, Func<StoreContext, Store, ChangeFeed> create)
    {
        ArgumentNullException.ThrowIfNull(create);
        builder.Registration.CreateFeed = database => new FeedLink(create(database.Context, database.Store), database);
        return builder;
    }
}
