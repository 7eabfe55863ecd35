namespace Aot.Client;

/// <summary>Assertions that print what they prove, and end the run at the first that fails.</summary>
internal static class Expect
{
    public static void Equal(string sentence, string expected, params IEnumerable<object?> actual)
    {
        var text = string.Join(", ", actual);
        Console.WriteLine(text == expected
            ? $"ok: {sentence}"
            : throw new InvalidOperationException($"Not true: {sentence}. Expected '{expected}', got '{text}'."));
    }

    public static async Task<TException> FailureAsync<TException>(Func<Task> call)
        where TException : Exception
    {
        try
        {
            await call();
        }
        catch (TException exception)
        {
            return exception;
        }

        throw new InvalidOperationException($"The call did not throw {typeof(TException).Name}.");
    }
}
