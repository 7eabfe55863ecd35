using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace Symmetry.Benchmarks;

/// <summary>Pooled contexts that track nothing.</summary>
internal sealed class EfContender : Contender
{
    private readonly PooledDbContextFactory<GoodsContext> _contexts;

    public EfContender(Database database)
    {
        var options = new DbContextOptionsBuilder<GoodsContext>();
        database.Use(options);
        _contexts = new PooledDbContextFactory<GoodsContext>(options.Options);
    }

    public override async Task<Item?> ByKeyAsync(int id)
    {
        await using var db = _contexts.CreateDbContext();
        return await db.Items.FirstOrDefaultAsync(item => item.Id == id);
    }

    public override async Task<List<Item>> PageAsync(int category, decimal price)
    {
        await using var db = _contexts.CreateDbContext();
        return await db.Page(category, price).ToListAsync();
    }

    public override async Task InsertAsync(List<Draft> rows)
    {
        await using var db = _contexts.CreateDbContext();
        db.AddRange(rows);
        await db.SaveChangesAsync();
    }
}

public sealed class GoodsContext(DbContextOptions<GoodsContext> options) : DbContext(options)
{
    public DbSet<Item> Items => Set<Item>();

    public DbSet<Draft> Drafts => Set<Draft>();

    public IQueryable<Item> Page(int category, decimal price) =>
        Items.Where(item => item.Category == category && item.Price >= price).OrderBy(item => item.Id).Take(Contender.PageSize);

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder) =>
        configurationBuilder.Properties<DateTime>().HaveColumnType(Database.IsNpgsql() ? "timestamp" : "DATETIME");
}
