using System.Text.Json;

namespace Symmetry.AspNetCore;

/// <summary>A reply that is complete before its first byte is sent, so that it has a length and an ETag, and a failure never cuts it short.</summary>
internal sealed class Reply : IDisposable
{
    private readonly PooledBuffer _body = new();

    public Reply(int status, Action<Utf8JsonWriter> write)
    {
        Status = status;
        using var writer = new Utf8JsonWriter(_body, WireJson.Writing);
        write(writer);
    }

    public int Status { get; }

    public ReadOnlySpan<byte> Body => _body.Written.Span;

    /// <summary>Without its quotes.</summary>
    public string? ETag { get; set; }

    public List<(string Name, string Value)>? Headers { get; private set; }

    public Reply With(string name, string? value)
    {
        if (value is not null)
        {
            (Headers ??= []).Add((name, value));
        }

        return this;
    }

    /// <summary>Sends it, once.</summary>
    public async Task SendAsync(HttpContext http)
    {
        using var sending = this;
        var (request, response) = (http.Request, http.Response);
        Headers?.ForEach(header => response.Headers.Append(header.Name, header.Value));
        if (ETag is not null)
        {
            response.Headers.ETag = $"\"{ETag}\"";
        }

        // A reply depends on who asks, so no shared cache may keep it unless the app says so.
        response.Headers.TryAdd("Cache-Control", "private, no-cache");
        if (ETag is not null && request.Headers.IfNoneMatch.Count > 0 && HttpMethods.IsGet(request.Method) && ETags.Parse(request.Headers.IfNoneMatch).Any(tag => tag == ETag || tag == "*"))
        {
            response.StatusCode = StatusCodes.Status304NotModified;
            return;
        }

        response.StatusCode = Status;
        response.ContentType = Status < 400 ? "application/json; charset=utf-8" : "application/problem+json; charset=utf-8";
        response.Headers.XContentTypeOptions = "nosniff";
        response.ContentLength = _body.Length;
        await response.BodyWriter.WriteAsync(_body.Written);
    }

    public void Dispose() => _body.Dispose();
}
