using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Symmetry.EntityFrameworkCore.Tests;

/// <summary>A context as an app has it before it meets Symmetry: all in <c>OnModelCreating</c>, with a tenant and a <c>SaveChanges</c> of its own.</summary>
internal sealed class ClinicContext(DbContextOptions<ClinicContext> options, Tenant tenant) : DbContext(options)
{
    private string TenantName => tenant.Name;

    public override Task<int> SaveChangesAsync(CancellationToken cancellationToken = default)
    {
        foreach (var entry in ChangeTracker.Entries<Ward>().Where(entry => entry.State == EntityState.Added))
        {
            entry.Property("Tenant").CurrentValue = tenant.Name;
        }

        return base.SaveChangesAsync(cancellationToken);
    }

    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
        optionsBuilder.ConfigureWarnings(warnings => warnings.Ignore(CoreEventId.PossibleIncorrectRequiredNavigationWithQueryFilterInteractionWarning));

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<Ward>(ward =>
        {
            ward.HasKey(w => w.Code);
            ward.Property<string>("Tenant");
            ward.HasQueryFilter(w => EF.Property<string>(w, "Tenant") == TenantName);
        });
        modelBuilder.Entity<Patient>(patient =>
        {
            patient.ToTable("tbl_patient").HasOne(p => p.Ward).WithMany(w => w.Patients).HasForeignKey(p => p.WardCode);
            patient.Property(p => p.Name).HasColumnName("full_name").HasMaxLength(20);
            patient.Property(p => p.Urgency).HasConversion<string>();
            patient.Property(p => p.Secret).HasConversion(secret => string.Concat(secret.Reverse()), stored => string.Concat(stored.Reverse()));
            patient.Property(p => p.Fee).HasPrecision(8, 2);
            patient.Property(p => p.Floor).HasDefaultValue(3);
            patient.HasQueryFilter(p => p.Ward == null || p.Ward.Beds < 100);
            patient.OwnsOne(p => p.Address);
        });
    }
}

internal sealed class Tenant
{
    public string Name { get; set; } = "north";
}
