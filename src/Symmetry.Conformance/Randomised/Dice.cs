using CsCheck;

namespace Symmetry.Conformance;

/// <summary>Draws from CsCheck's generators along one seeded stream, so that a seed always gives the same rows and queries.</summary>
internal sealed class Dice(ulong seed)
{
    private readonly PCG _stream = new(1, seed * 0x9E3779B97F4A7C15);

    public T Draw<T>(Gen<T> generator) => generator.Generate(_stream, null, out _);

    /// <summary>A number from the first to the last, both included.</summary>
    public int Between(int first, int last) => first + (int)_stream.Next((uint)(last - first + 1));

    public bool OneIn(int times) => Between(1, times) == 1;

    public T Pick<T>(params IReadOnlyList<T> choices) => choices[Between(0, choices.Count - 1)];

    public T[] Some<T>(int least, int most, Func<T> draw) => [.. Enumerable.Range(0, Between(least, most)).Select(_ => draw())];

    public T[] Shuffled<T>(IEnumerable<T> items) => [.. items.OrderBy(_ => _stream.Next())];
}
