using System.Text.Json;

namespace Symmetry.Http;

/// <summary>A failure as RFC 9457 problem details, with the members that rebuild its exception on the other side.</summary>
internal sealed record Problem(int Status)
{
    private const string Missing = "missing-row", NotFound = "not-found", Conflict = "conflict", Invalid = "invalid-entity", Unsupported = "unsupported-query";
    private const string Limited = "limit-exceeded", Denied = "access-denied", Unavailable = "store-unavailable", Failed = "failed";

    public string? Title { get; init; }

    public string? Detail { get; init; }

    /// <summary>The kind of failure; null where something other than Symmetry answered.</summary>
    public string? Code { get; init; }

    public IReadOnlyDictionary<string, string[]>? Errors { get; init; }

    public ConflictKind? Kind { get; init; }

    public IReadOnlyList<string>? Fields { get; init; }

    /// <summary>The JSON of the row as it is stored now.</summary>
    public byte[]? Current { get; init; }

    public long? ChangeIndex { get; init; }

    public string? ChangeName { get; init; }

    public string? Setting { get; init; }

    public long? Limit { get; init; }

    public long? Position { get; init; }

    public bool? OutcomeUnknown { get; init; }

    public bool? Contention { get; init; }

    public bool IsOurs => Code is not null;

    /// <summary>A 404 with no problem in it means that there is no such route, which must not pass for a missing row.</summary>
    public bool IsMissingRow => Status == 404 && (Code == Missing || (Code is null && Title is not null));

    /// <summary>The answer to a read or delete of a row that is not there. In process that is no failure.</summary>
    public static Problem MissingRow(EntityModel entity, EntityKey key) => Of(NotFoundException.For(entity, key)) with { Code = Missing };

    /// <summary>A server's own failure may quote SQL or an address, so it is told only in general terms.</summary>
    public static Problem Of(Exception exception) => exception switch
    {
        StoreUnavailableException unavailable => new(503)
        {
            Code = Unavailable,
            Detail = unavailable.InnerException is null ? unavailable.Detail : "The store cannot be reached or is too busy. Try again later.",
            OutcomeUnknown = unavailable.IsOutcomeUnknown,
            Contention = unavailable.IsContention,
        },
        SymmetryException { StatusCode: < 500 } refusal => Describe(refusal, new(refusal.StatusCode) { Detail = refusal.Detail, ChangeIndex = refusal.ChangeIndex, ChangeName = refusal.ChangeName }),
        _ => new(500) { Code = Failed, Detail = "The server failed to carry out the request. Its log has the cause." },
    };

    /// <summary>Reads what there is: a proxy or other middleware may have answered with anything.</summary>
    public static Problem Read(int status, ReadOnlySpan<byte> body)
    {
        try
        {
            return WireJson.Read(body, Read) with { Status = status };
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException or FormatException)
        {
            return new Problem(status);
        }
    }

    public static Problem Read(ref Utf8JsonReader reader)
    {
        var problem = new Problem(500);
        for (reader.Expect(JsonTokenType.StartObject); reader.NextMember() is { } name; reader.Skip())
        {
            problem = (reader.TokenType == JsonTokenType.Null ? null : name) switch
            {
                "status" => problem with { Status = reader.GetInt32() },
                "title" => problem with { Title = reader.GetString() },
                "detail" => problem with { Detail = reader.GetString() },
                "code" when reader.GetString() is (Missing or NotFound or Conflict or Invalid or Unsupported or Limited or Denied or Unavailable or Failed) and var code =>
                    problem with { Code = code },
                "errors" => problem with { Errors = ReadErrors(ref reader) },
                "kind" when Enum.TryParse<ConflictKind>(reader.GetString(), out var kind) => problem with { Kind = kind },
                "fields" => problem with { Fields = reader.ReadStrings() },
                "current" => problem with { Current = System.Runtime.InteropServices.JsonMarshal.GetRawUtf8Value(JsonElement.ParseValue(ref reader)).ToArray() },
                "changeIndex" => problem with { ChangeIndex = reader.GetInt32() },
                "change" => problem with { ChangeName = reader.GetString() },
                "setting" => problem with { Setting = reader.GetString() },
                "limit" => problem with { Limit = reader.GetInt64() },
                "position" => problem with { Position = reader.GetInt32() },
                "outcomeUnknown" => problem with { OutcomeUnknown = reader.GetBoolean() },
                "contention" => problem with { Contention = reader.GetBoolean() },
                _ => problem,
            };
        }

        return problem;
    }

    public void Write(Utf8JsonWriter writer)
    {
        void Member(string name, object? value)
        {
            if (value is not null)
            {
                writer.WritePropertyName(name);
                ValueJson.Write(writer, value, ScalarType.Text);
            }
        }

        writer.WriteStartObject();
        Member("type", "about:blank");
        Member("title", Title);
        Member("status", (long)Status);
        Member("detail", Detail);
        Member("code", Code);
        Member("kind", Kind?.ToString());
        Member("changeIndex", ChangeIndex);
        Member("change", ChangeName);
        Member("setting", Setting);
        Member("limit", Limit);
        Member("position", Position);
        Member("outcomeUnknown", OutcomeUnknown);
        Member("contention", Contention);
        if (Fields is not null)
        {
            writer.WriteStrings("fields", Fields);
        }

        if (Errors is not null)
        {
            writer.WriteStartObject("errors");
            foreach (var (field, messages) in Errors)
            {
                writer.WriteStrings(field, messages);
            }

            writer.WriteEndObject();
        }

        if (Current is not null)
        {
            writer.WritePropertyName("current");
            writer.WriteRawValue(Current, skipInputValidation: true);
        }

        writer.WriteEndObject();
    }

    /// <param name="request">What was asked, for a reply that does not explain itself.</param>
    /// <param name="entityAt">The entity of the change at a position.</param>
    public SymmetryException ToException(string request, Func<int, EntityModel?>? entityAt = null)
    {
        var message = Detail ?? $"The server answered {request} with {Status}. {Advice()}";
        SymmetryException exception = (Code, Status) switch
        {
            (Invalid or null, 400) when Errors is { Count: > 0 } => new InvalidEntityException(Errors),
            (Invalid, _) => new InvalidEntityException(message),
            (Unsupported, _) => new UnsupportedQueryException(message) { Position = (int?)Position },
            (Limited, _) or (null, 413) => new LimitExceededException(message, Setting ?? nameof(SymmetryLimits.MaxRequestBytes), Limit ?? 0),
            (_, 500) => new SymmetryException(message),
            (Failed, _) => new Other(message, Status),
            (_, 401 or 403) => new AccessDeniedException(message, isAnonymous: Status == 401),
            (_, 404) => new NotFoundException(message),
            (_, 409 or 412) => new ConflictException(message, Kind ?? (Status == 412 ? ConflictKind.Precondition : ConflictKind.Other))
            {
                Fields = Fields ?? [],
                Current = Current is not null && entityAt?.Invoke((int)(ChangeIndex ?? 0)) is { } entity
                    ? WireJson.Read(Current, (ref reader) => new RowReader(null).Entity(ref reader, entity))
                    : null,
            },

            // A gateway cannot say whether the server got the request. A 408 or 429 turns it away before it runs.
            (_, 408 or 429 or 502 or 503 or 504) => new StoreUnavailableException(message) { IsOutcomeUnknown = OutcomeUnknown ?? Status >= 500, IsContention = Contention == true },
            _ => new Other(message, Status),
        };
        exception.Blame((int?)ChangeIndex, ChangeName);
        return exception;
    }

    private static Problem Describe(SymmetryException refusal, Problem problem) => refusal switch
    {
        NotFoundException => problem with { Code = NotFound },
        ConflictException conflict => problem with { Code = Conflict, Kind = conflict.Kind, Fields = conflict.Fields },
        InvalidEntityException invalid => problem with { Code = Invalid, Errors = invalid.Errors },
        UnsupportedQueryException query => problem with { Code = Unsupported, Position = query.Position },
        LimitExceededException limit => problem with { Code = Limited, Setting = limit.Setting, Limit = limit.Limit },
        AccessDeniedException => problem with { Code = Denied },
        _ => problem with { Code = Failed },
    };

    private static Dictionary<string, string[]> ReadErrors(ref Utf8JsonReader reader)
    {
        var errors = new Dictionary<string, string[]>(StringComparer.OrdinalIgnoreCase);
        for (reader.Expect(JsonTokenType.StartObject); reader.NextMember() is { } field;)
        {
            errors[field] = [.. reader.ReadStrings()];
        }

        return errors;
    }

    private string Advice() => Status switch
    {
        401 or (>= 300 and < 400) => "Sign in first.",
        403 => "Ask for access if you need it.",
        404 or 405 => "Check the address, and that the server has a controller for the entity or an Allow and MapSymmetry(). Units of work and set-based writes need the latter.",
        413 => "Send less at a time.",
        408 or 429 or > 500 => "Try again later.",
        _ => Title ?? "See the server's log.",
    };

    private sealed class Other(string message, int status) : SymmetryException(message)
    {
        public override int StatusCode => status;
    }
}
