using System.Text.Json;
using Symmetry.Model;
using Symmetry.Remote;

namespace Symmetry.Generator.Tests.Remote;

public sealed class RemoteRepositoryTests
{
    [Fact]
    public async Task Inherited_members_go_to_the_entitys_own_service()
    {
        await using var host = await RemoteHost.StartAsync();
        var blogs = host.Client<IBlogRepository>();

        var saved = await blogs.AddAsync(Blog.Named("Tea"));

        Assert.Equal(saved.Id, Assert.Single(await blogs.SearchAsync(new { Title = "te" })).Id);
        Assert.Equal(1, await blogs.Where(blog => blog.Title == "Tea").CountAsync());
        Assert.Equal("Tea", (await blogs.WithPostsAsync(saved.Id))!.Title);
    }

    [Fact]
    public async Task Entities_cross_in_both_directions_with_their_private_state_and_their_cycles_cut()
    {
        await using var host = await RemoteHost.StartAsync();
        var blogs = host.Client<IBlogRepository>();

        var published = await blogs.PublishAsync(Cyclic());
        var read = (await blogs.WithPostsAsync(published.Id))!;

        Assert.Equal((1, 1, "Brewing"), (read.Id, read.Version, read.FirstHeading));
        Assert.Equal((1, null), (read.Posts[0].BlogId, read.Posts[0].Blog));
    }

    [Fact]
    public async Task A_remote_method_reads_under_its_callers_rules()
    {
        await using var host = await RemoteHost.StartAsync(
            wiring: s => s.AddAssemblyOf<IShop>().Add<Blog>(e => e.AllowAnyone().Hide(blog => blog.Secret, unless: user => user.IsInRole("Admin"))));
        var saved = await host.Client<IBlogRepository>("Admin").AddAsync(Blog.Named("Tea"));

        Assert.Equal("draft", (await host.Client<IBlogRepository>("Admin").WithPostsAsync(saved.Id))!.Secret);
        Assert.Null((await host.Client<IBlogRepository>("Ada").WithPostsAsync(saved.Id))!.Secret);
    }

    [Fact]
    public void The_wire_is_the_same_without_reflection()
    {
        var generated = RemoteJson.From(DocumentJson.WithoutReflection());

        foreach (var value in new object[] { Cyclic(), new Moments(DateTime.MaxValue, DateTime.UnixEpoch, (1, double.NaN)) })
        {
            var json = JsonSerializer.Serialize(value, RemoteJson.Options);
            Assert.Equal(json, JsonSerializer.Serialize(value, generated));
            Assert.Equal(json, JsonSerializer.Serialize(JsonSerializer.Deserialize(json, value.GetType(), generated), generated));
        }
    }

    private static Blog Cyclic()
    {
        var blog = Blog.Named("Tea");
        blog.Posts.Add(new Post { Heading = "Brewing", Blog = blog });
        return blog;
    }
}
