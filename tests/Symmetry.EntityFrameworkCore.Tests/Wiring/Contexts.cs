using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Symmetry.EntityFrameworkCore.Tests;

public sealed class Memo
{
    public int Id { get; set; }

    [Unique, IgnoreCase]
    public string Text { get; set; } = "";
}

internal class MemoContext(DbContextOptions options) : DbContext(options)
{
    public DbSet<Memo> Memos => Set<Memo>();

    public string Hidden { get; set; } = "-";

    protected override void OnModelCreating(ModelBuilder modelBuilder) => modelBuilder.Entity<Memo>().HasQueryFilter(memo => memo.Text != Hidden);
}

/// <summary>Takes what is to be different about its model from a class, since EF Core keeps one model for each type of context.</summary>
internal sealed class MemoContext<TModel>(DbContextOptions options) : MemoContext(options)
    where TModel : IModelChange
{
    protected override void OnModelCreating(ModelBuilder modelBuilder) => TModel.Apply(modelBuilder);
}

internal interface IModelChange
{
    static abstract void Apply(ModelBuilder model);
}

internal sealed class MigratedContext(DbContextOptions options) : MemoContext(options);

[DbContext(typeof(MigratedContext)), Migration("20300101000000_First")]
internal sealed class FirstMigration : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql("CREATE TABLE Memos (Id INTEGER PRIMARY KEY, Text TEXT NOT NULL); INSERT INTO Memos VALUES (1, 'migrated');");
}
