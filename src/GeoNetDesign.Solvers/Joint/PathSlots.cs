namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// A solution is a list of paths in which each circuit has two slots: one for its main path, and one for its spare
/// path, which is empty if it has none.
/// </summary>
internal static class PathSlots
{
    public static int CountFor(int circuits) => 2 * circuits;

    public static int Main(int circuit) => 2 * circuit;

    public static int Spare(int circuit) => 2 * circuit + 1;

    public static int CircuitOf(int slot) => slot / 2;

    public static bool IsSpare(int slot) => slot % 2 == 1;

    /// <summary>The other slot of the same circuit.</summary>
    public static int Partner(int slot) => slot ^ 1;

    /// <summary>Each path that is not empty carries one signal.</summary>
    public static int CountSignals(Leg[][] paths) => paths.Count(path => path.Length > 0);

    public static bool HasSpares(Leg[][] paths) => paths.Where((_, slot) => IsSpare(slot)).Any(path => path.Length > 0);
}
