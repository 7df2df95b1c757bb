using CsCheck;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Support;

internal static class Seeded
{
    public static Gen<SeededRandom> Random { get; } = Gen.Long.Select(seed => new SeededRandom(seed));

    /// <summary>Tests a property on the same generated cases in every run, so that a failure can be repeated by its number.</summary>
    public static void Cases<T>(this Gen<T> gen, int count, Action<T> property)
    {
        for (uint number = 0; number < count; number++)
        {
            var value = gen.Generate(new PCG(number, 20260101), null, out _);
            try
            {
                property(value);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Case {number} fails: {Check.Print(value)}", failure);
            }
        }
    }
}
