using Symmetry.Registration;

namespace Symmetry.Generator.Tests.Wiring;

public sealed class AddAssemblyOfTests
{
    private const string Person = "public class Person : IStoredItem { public int Id { get; set; } }";

    private const string TwoServices = Person + """
        public class First(IDataStore<Person> store) : Service<Person>(store);
        public class Second(IDataStore<Person> store) : Service<Person>(store);
        """;

    [Fact]
    public void Marked_classes_and_those_they_lead_to_are_entities_and_nothing_else_is() => Assert.Equal(
        ["Album", "Artist", "ByKey", "BySearch", "ByService", "ByTable", "Derived", "Inner"],
        Entities(Sandbox.Register("s.AddAssemblyOf<Marker>()", """
            public class Marker;
            public class Album : IStoredItem { public int Id { get; set; } public int ArtistId { get; set; } public Artist? Artist { get; set; } public Cover? Cover { get; set; } }
            public class Artist { public int ArtistId { get; set; } }
            public class Cover { public int Id { get; set; } }
            public class ByKey { [Key] public string Code { get; set; } = ""; }
            internal record BySearch(Guid Id, [Searchable] string Name);
            [Table("Tables")] public class ByTable { public int Id { get; set; } }
            public class ByService { public int Id { get; set; } }
            public class ItsService(IDataStore<ByService> store) : Service<ByService>(store);
            public abstract class Base : IStoredItem { public int Id { get; set; } }
            public class Derived : Base;
            [NotMapped] public class OptedOut : Base;
            public class Generic<T> : Base;
            public static class Outer { public class Inner : Base; private class Hidden : Base; }
            public record Summary(int Id, decimal Total);
            """)));

    [Fact]
    public void Naming_a_class_with_a_key_also_adds_the_plain_classes_with_a_key_beside_it() => Assert.Equal(
        ["Note", "Tag"],
        Entities(Sandbox.Register("s.AddAssemblyOf<Models.Note>()", """
            namespace Models
            {
                public class Row { public int Id { get; set; } }
                public class Note : Row { public List<Attachment> Attachments { get; set; } = []; }
                public record Tag(Guid TagId, string Name);
                public class Attachment { public int Id { get; set; } }
                public class Failure : Exception { public int Id { get; set; } }
                public record Line(int NoteId, int Count);
            }
            namespace Views { public record NoteView(int Id); }
            """)));

    [Theory]
    [InlineData("s.AddAssemblyOf<Person>().Add<Person>(e => e.AllowAnyone())")]
    [InlineData("s.Add<Person>(e => e.AllowAnyone()).AddAssemblyOf<Person>().AddAssemblyOf<Person>()")]
    public void An_entity_keeps_its_rules_and_gets_its_subclass_in_either_order(string calls)
    {
        var services = Sandbox.Register(calls, Person + "public class People(IDataStore<Person> store) : Service<Person>(store);");

        Assert.True(Stores(services).Single().Entities.Values.Single().HasAllow);
        Assert.Equal("People", Resolve(services, "Service`1").GetType().Name);
    }

    [Fact]
    public void An_entity_that_is_added_to_another_store_stays_there_with_its_subclass()
    {
        var services = Sandbox.Register("""s.AddAssemblyOf<Person>().AddStore("Reports", r => r.UseInMemory().Add<Report>())""", Person + """
            public class Report : IStoredItem { public int Id { get; set; } }
            public class Reports(IDataStore<Report> store) : Service<Report>(store);
            """);

        Assert.Equal(
            ["Default Person ", "Reports Report Reports"],
            Stores(services).SelectMany(store => store.Entities.Select(entity => $"{store.Name} {entity.Key.Name} {entity.Value.Subclass?.Name}")));
    }

    [Fact]
    public void The_record_behind_a_public_shape_gets_no_service() => Assert.Equal(
        ["Shape"],
        Entities(Sandbox.Register(
            "s.AddAssemblyOf<Person>().Add<Shape>(e => e.MapFrom<Person>(p => new Shape(p.Id)))", Person + "public record Shape(int Id);")));

    [Fact]
    public void Two_unrelated_subclasses_stop_start_up_until_one_is_chosen()
    {
        var failure = Assert.Throws<InvalidOperationException>(() => Sandbox.Register("s.AddAssemblyOf<Person>()", TwoServices));
        Assert.Contains("Person has several services (First, Second)", failure.Message, StringComparison.Ordinal);

        var chosen = Sandbox.Register("s.Add<Person, Second>().AddAssemblyOf<Person>()", TwoServices);
        Assert.Equal("Second", Resolve(chosen, "Service`1").GetType().Name);
        Assert.Equal("First", Resolve(chosen, "First").GetType().Name);
    }

    [Fact]
    public void The_most_derived_subclass_serves_for_its_bases_and_their_interfaces()
    {
        var services = Sandbox.Register("s.AddAssemblyOf<Person>()", Person + """
            public interface IPeople : IReadOnlyRepository<Person>;
            public class People(IDataStore<Person> store) : Service<Person>(store), IPeople;
            public class ServerPeople(IDataStore<Person> store) : People(store);
            """);

        Assert.All(["Service`1", "People", "IPeople"], name => Assert.Equal("ServerPeople", Resolve(services, name).GetType().Name));
    }

    [Fact]
    public void An_app_service_is_one_instance_under_all_its_types_for_its_lifetime()
    {
        using var provider = new ServiceCollection().AddSymmetry(s => s.UseInMemory().AddAssemblyOf<Greeter>()).BuildServiceProvider(validateScopes: true);
        using IServiceScope one = provider.CreateScope(), two = provider.CreateScope();

        Assert.Same(one.ServiceProvider.GetRequiredService<Greeter>(), one.ServiceProvider.GetRequiredService<IGreeter>());
        Assert.NotSame(one.ServiceProvider.GetRequiredService<Greeter>(), two.ServiceProvider.GetRequiredService<Greeter>());
        Assert.Same(one.ServiceProvider.GetRequiredService<Counter>(), provider.GetRequiredService<Counter>());
        Assert.Null(one.ServiceProvider.GetService<IDisposable>());
    }

    [Fact]
    public void A_registration_by_hand_wins_even_when_it_comes_first()
    {
        var own = new Greeter();
        using var provider = new ServiceCollection()
            .AddSingleton<IGreeter>(own).AddSymmetry(s => s.UseInMemory().AddAssemblyOf<Greeter>()).BuildServiceProvider();

        Assert.Same(own, provider.GetRequiredService<IGreeter>());
        Assert.Equal(2, provider.GetServices<IGreeter>().Count());
    }

    [Fact]
    public void A_project_may_add_itself_before_it_declares_anything() =>
        Assert.Empty(Entities(Sandbox.Register("s.AddAssemblyOf<Marker>()", "public class Marker;")));

    [Fact]
    public void An_assembly_with_nothing_generated_is_refused_by_name()
    {
        var failure = Assert.Throws<InvalidOperationException>(() => new ServiceCollection().AddSymmetry(s => s.UseInMemory().AddAssemblyOf<FactAttribute>()));

        Assert.Contains("The assembly of FactAttribute", failure.Message, StringComparison.Ordinal);
    }

    private static IEnumerable<StoreRegistration> Stores(IServiceCollection services) =>
        services.Where(service => !service.IsKeyedService).Select(service => service.ImplementationInstance).OfType<StoreRegistration>();

    private static IEnumerable<string> Entities(IServiceCollection services) =>
        Stores(services).SelectMany(store => store.Entities.Keys).Select(type => type.Name).Order(StringComparer.Ordinal);

    private static object Resolve(IServiceCollection services, string name)
    {
        using var provider = services.BuildServiceProvider();
        return provider.GetRequiredService(services.First(service => service.ServiceType.Name == name).ServiceType);
    }

    internal interface IGreeter;

    [AppService]
    internal sealed class Greeter : IGreeter, IDisposable
    {
        public void Dispose()
        {
        }
    }

    [AppService(ServiceLifetime.Singleton)]
    internal sealed class Counter;
}
