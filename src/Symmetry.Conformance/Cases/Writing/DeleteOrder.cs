namespace Symmetry.Conformance;

internal sealed class DeleteOrder : Cases
{
    public async Task A_parent_is_deleted_after_its_child_of_the_same_entity_whatever_lies_between()
    {
        var employees = Service<Employee>();
        var boss = await employees.AddAsync(new Employee { Name = "boss" });
        var report = await employees.AddAsync(new Employee { Name = "report", ReportsTo = boss.Id });

        await NewWork().Delete(boss).Add(new Person { Name = "between" }).Update(report).Delete(report).CommitAsync();

        Assert.Equal((0, 1), (await employees.CountAsync(), await People.CountAsync()));
    }
}
