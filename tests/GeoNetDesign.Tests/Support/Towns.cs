using GeoNetDesign.Solvers.Search;
using static GeoNetDesign.Tests.Support.Scratch;

namespace GeoNetDesign.Tests.Support;

/// <summary>Small towns, in metres.</summary>
internal static class Towns
{
    public static string Street(params double[] metres) => Street("", metres);

    public static string Street(string properties, params double[] metres) =>
        Road(properties, Array.ConvertAll(metres, each => each / 1000));

    public static string House(string name, double east, double north, string more = "") =>
        Town(name, east / 1000, north / 1000, more);

    /// <summary>An outline of rectangles, each given by two corners; those after the first are courtyards.</summary>
    public static string Outline(string properties, params double[] corners) =>
        Feature(
            properties,
            "Polygon",
            $"[{string.Join(',', corners.Chunk(4).Select(box =>
        $"[{string.Join(',', new[] { (0, 1), (2, 1), (2, 3), (0, 3), (0, 1) }.Select(at => Position(Km(box[at.Item1] / 1000, box[at.Item2] / 1000))))}]"))}]"
        );

    /// <summary>Blocks of 100 m with some streets missing, so that there are rings, dead ends and islands. Some houses stand on a street, a corner or each other.</summary>
    public static (string[] Streets, string[] Houses) Random(
        SeededRandom random,
        int side,
        int houses,
        Func<string> attributes
    )
    {
        var streets =
            from x in Enumerable.Range(0, side)
            from y in Enumerable.Range(0, side)
            from east in (int[])[0, 1]
            where x + east < side && y + 1 - east < side && (x + y == 0 || random.Below(5) > 0)
            select Street(100 * x, 100 * y, 100 * (x + east), 100 * (y + 1 - east));
        double Along() => random.Below(3) == 0 ? 50 * random.Below(2 * side - 1) : random.Between(-20, 100 * side - 80);
        return (
            [.. streets],
            [.. Enumerable.Range(0, houses).Select(house => House($"H{house}", Along(), Along(), attributes()))]
        );
    }
}
