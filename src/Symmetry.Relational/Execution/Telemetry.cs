using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Symmetry.Relational;

/// <summary>Logs, traces and times statements by OpenTelemetry's database conventions. It sees their SQL, never their values.</summary>
internal sealed partial class Telemetry : IDisposable
{
    private const string Name = "Symmetry";

    private static readonly ActivitySource Source = new(Name);

    private readonly string _store;
    private readonly ILogger _logger;
    private readonly Meter? _ownMeter;
    private readonly Histogram<double> _duration;

    public Telemetry(StoreContext context)
    {
        _store = context.Name;
        _logger = context.CreateLogger("Symmetry.Sql");
        var meter = context.Services.GetService<IMeterFactory>()?.Create(Name) ?? (_ownMeter = new Meter(Name));
        _duration = meter.CreateHistogram(
            "db.client.operation.duration",
            "s",
            "Duration of database client operations.",
            tags: null,
            new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.001, 0.005, 0.01, 0.05, 0.1, 0.5, 1, 5, 10] });
    }

    public Measurement Start(Driver driver, in Statement statement)
    {
        LogStatement(_logger, _store, statement.Sql);
        var activity = !Source.HasListeners() ? null : Source.StartActivity(
            statement.Table is { } table ? $"{statement.Operation} {table.Entity.TableName}" : statement.Operation,
            ActivityKind.Client,
            default(ActivityContext),
            Tags(driver, statement));
        activity?.SetTag("db.query.text", statement.Sql);
        return new Measurement(activity, _duration.Enabled ? Stopwatch.GetTimestamp() : null);
    }

    public void Stop(Measurement measurement, Driver driver, in Statement statement, Exception? exception)
    {
        var code = exception is null ? null : driver.Classify(exception)?.Code;
        var error = code ?? exception?.GetType().FullName;
        if (measurement.Started is { } started)
        {
            var tags = Tags(driver, statement);
            if (error is not null)
            {
                tags.Add("error.type", error);
            }

            _duration.Record(Stopwatch.GetElapsedTime(started).TotalSeconds, tags);
        }

        if (error is not null)
        {
            measurement.Activity?.SetTag("error.type", error).SetTag("db.response.status_code", code).SetStatus(ActivityStatusCode.Error);
        }

        measurement.Activity?.Dispose();
    }

    public void Dispose() => _ownMeter?.Dispose();

    [LoggerMessage(EventId = 100, EventName = "Statement", Level = LogLevel.Debug, Message = "{Store} runs: {Sql}")]
    private static partial void LogStatement(ILogger logger, string store, string sql);

    private static TagList Tags(Driver driver, in Statement statement)
    {
        var tags = new TagList { { "db.system.name", driver.System }, { "db.namespace", driver.DatabaseName }, { "db.operation.name", statement.Operation } };
        if (statement.Table is { } table)
        {
            tags.Add("db.collection.name", table.Entity.TableName);
        }

        if (driver.Server is { } server)
        {
            tags.Add("server.address", server);
        }

        return tags;
    }

    public readonly record struct Measurement(Activity? Activity, long? Started);
}
