using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Symmetry.Dapper;

namespace Symmetry;

public static class DapperExtensions
{
    /// <summary>Lets an <see cref="ISqlMapperRepository{T}"/> be injected wherever a <see cref="Service{T}"/> can, keyed or not, in every store.</summary>
    public static SymmetryBuilder AddDapper(this SymmetryBuilder builder)
    {
        ArgumentNullException.ThrowIfNull(builder);
        builder.Services.TryAddScoped(typeof(ISqlMapperRepository<>), typeof(SqlMapperRepository<>));
        builder.Services.TryAddKeyedScoped(typeof(ISqlMapperRepository<>), KeyedService.AnyKey, typeof(SqlMapperRepository<>));
        return builder;
    }
}
