using System.Diagnostics.CodeAnalysis;
using Microsoft.JSInterop;

namespace Symmetry.Blazor;

/// <summary>The browser's local storage. Where it is blocked, it looks empty and takes nothing.</summary>
internal sealed class LocalStorage(IJSInProcessRuntime browser)
{
    public string? Get(string key) => TryCall("getItem", out var value, key) ? value : null;

    public bool TrySet(string key, string value) => TryCall("setItem", out _, key, value);

    public void Remove(string key) => TryCall("removeItem", out _, key);

    public List<string> Keys()
    {
        var keys = new List<string>();
        while (TryCall("key", out var key, keys.Count) && key is not null)
        {
            keys.Add(key);
        }

        return keys;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Only strings and numbers are passed.")]
    private bool TryCall(string method, out string? result, params object[] arguments)
    {
        try
        {
            result = browser.Invoke<string?>("localStorage." + method, arguments);
            return true;
        }
        catch (JSException)
        {
            result = null;
            return false;
        }
    }
}
