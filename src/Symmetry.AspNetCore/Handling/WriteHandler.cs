using System.Text.Json;

namespace Symmetry.AspNetCore;

/// <summary>Commits what a route that writes was asked for, and answers with the rows as stored.</summary>
internal sealed class WriteHandler(EntityCall call)
{
    private const int MergeRetries = 50;

    private EntityModel Entity => call.Entity;

    public async ValueTask<Reply> CommitAsync(WriteRequest write)
    {
        var results = write.Nested is { } nested && write.Set.Changes.Count > 0 ? await MergeAsync(write.Set, nested) : await Committer.CommitAsync(write.Set, call.Aborted);
        var status = call.Route.Name == RouteName.Add ? StatusCodes.Status201Created : StatusCodes.Status200OK;
        var annotates = call.Route.Name == RouteName.Upsert && call.Http.Request.Query.ContainsKey(Paths.Annotate);
        if (write.IsList || results is not [var only])
        {
            return new Reply(status, writer => WriteRows(writer, results, annotates));
        }

        if (only.Row is not { } row)
        {
            return Replies.Of(Problem.MissingRow(Entity, write.Set.Changes[0].Key));
        }

        var reply = new Reply(status, writer => RowJson.Write(writer, Entity, row));
        reply.ETag = only.Kind == ChangeKind.Deleted ? null : ETags.OfRow(Entity, row, reply.Body, isRowAlone: true);
        return call.Route.Name != RouteName.Add ? reply
            : reply.With("Location", $"{(call.Http.Request.PathBase + call.Http.Request.Path).ToUriComponent().TrimEnd('/')}/{Paths.Row(Entity, row.Pick(Entity.Key)!.Value)}");
    }

    /// <summary>The row that a patch or restore is about, as its user can read it; null if there is none.</summary>
    public async ValueTask<object?[]?> StoredAsync(Change change)
    {
        var query = new QuerySpec(Entity) { Filter = Filters.HasKey(Entity, change.Key), WithDeleted = change.Operation == Operation.Restore, FromPrimary = true };
        return (await call.Line.ReadAsync(new ReadRequest(query), call.Aborted)).Rows is [var row, ..] ? Entity.ToRow(row) : null;
    }

    private void WriteRows(Utf8JsonWriter writer, IReadOnlyList<ChangeResult> results, bool annotates)
    {
        writer.WriteStartArray();
        foreach (var result in results)
        {
            writer.WriteStartObject();
            RowJson.WriteMembers(writer, Entity, result.Row!);
            if (annotates)
            {
                writer.WriteString(RowReader.KindMember, result.Kind.ToString());
            }

            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    // The write holds only if the row is still the one that was merged into, so two patches to one nested value both take effect.
    private async ValueTask<IReadOnlyList<ChangeResult>> MergeAsync(ChangeSet set, MergePatch nested)
    {
        var (change, hidden) = (set.Changes[0], await new Sight(call.Http, call.Line).HiddenAsync(Entity));
        for (var attempt = 0; ; attempt++)
        {
            var stored = await StoredAsync(change);
            var tag = stored is null ? "" : RowTag.Of(Entity, stored, hidden);
            var isCurrent = change.IfMatch is null || change.IfMatch.Contains("*") || change.IfMatch.Contains(tag);
            var merged = change with { Row = stored is null ? change.Row : nested.Over(stored).Merge(change.Row), IfMatch = isCurrent ? [tag] : [] };
            try
            {
                return await Committer.CommitAsync(set with { Changes = [merged, .. set.Changes.Skip(1)] }, call.Aborted);
            }
            catch (ConflictException conflict) when (conflict.Kind == ConflictKind.Precondition && isCurrent && stored is not null && attempt < MergeRetries)
            {
                await Task.Delay(Random.Shared.Next(1, 2 + attempt), call.Aborted);
            }
        }
    }
}
