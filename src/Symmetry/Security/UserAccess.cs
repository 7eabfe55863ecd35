using System.Security.Claims;

namespace Symmetry.Security;

/// <summary>Works out each entity's rules for the user of one call. It asks who that is only when a rule needs to know.</summary>
internal sealed class UserAccess(StoreRegistration store, CurrentUser? current)
{
    private readonly bool _isSystem = current?.IsSystem == true;
    private ClaimsPrincipal? _user;
    private Dictionary<EntityModel, EntityAccess>? _known;

    public async ValueTask<string?> UserIdAsync() => CurrentUser.IdOf(await UserAsync());

    public ValueTask<EntityAccess> ForAsync(EntityModel entity)
    {
        var registration = store.Entities.GetValueOrDefault(entity.ClrType);
        return registration is null || registration.IsUnrestricted ? new(entity.Unrestricted)
            : _known?.GetValueOrDefault(entity) is { } known ? new(known)
            : ResolveAsync(entity, registration.Rules);
    }

    private async ValueTask<ClaimsPrincipal> UserAsync() => _user ??= current is null ? new ClaimsPrincipal(new ClaimsIdentity()) : await current.GetAsync();

    private async ValueTask<EntityAccess> ResolveAsync(EntityModel entity, AccessRules rules)
    {
        var guarded = rules.Fields.Select(rule => entity.FindProperty(rule.Property)!).Distinct().ToList();
        var access = new EntityAccess(entity) { Guarded = guarded };
        if (!_isSystem)
        {
            var user = await UserAsync();
            var granted = rules.Grants.Count == 0 ? Access.All : Access.None;
            foreach (var grant in rules.Grants)
            {
                granted |= !granted.HasFlag(grant.Access) && (grant.Condition is null || await HoldsAsync(grant.Condition, user)) ? grant.Access : Access.None;
            }

            var binding = new List<FieldRule>();
            foreach (var rule in rules.Fields)
            {
                binding.AddRange(rule.Unless is not null && await HoldsAsync(rule.Unless, user) ? [] : [rule]);
            }

            // A rule is the app's own query: it may read what its user cannot, but a soft-deleted row grants nothing.
            // It is not run for a user with no grant, who may well lack the claims that it parses.
            var rows = granted == Access.None ? ConstantNode.False
                : Filters.And(rules.Rows.Select(rule => Scopes.Living.Apply(LambdaTranslator.Filter(entity, rule(user), isRule: true))));
            access = access with
            {
                Granted = granted,
                IsAnonymous = !user.Identities.Any(identity => identity.IsAuthenticated),
                Rows = rows == ConstantNode.True ? null : rows,
                Hidden = [.. guarded.Where(property => binding.Exists(rule => rule.Hides && rule.Property == property.Name))],
                Protected = [.. guarded.Where(property => binding.Exists(rule => !rule.Hides && rule.Property == property.Name))],
            };
        }

        return (_known ??= [])[entity] = access;
    }

    private ValueTask<bool> HoldsAsync(UserCondition condition, ClaimsPrincipal user) => condition.Predicate is { } predicate
        ? new(predicate(user))
        : current?.Source?.SatisfiesAsync(user, condition.Policy!)
            ?? throw new InvalidOperationException($"The policy '{condition.Policy}' needs ASP.NET Core's authorization. Reference Symmetry.AspNetCore, or give the rule a predicate.");
}
