using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Benchmarks;

/// <summary>Maps of any size that look alike.</summary>
internal static class Generated
{
    private const int BlocksPerFeature = 6;

    /// <summary>
    /// A warped grid with a bend between each two junctions, a tenth of its roads left out, and a hub in the middle. One road in ten lacks the
    /// junctions' vertices, so that crossings have to be found.
    /// </summary>
    /// <param name="data">Takes the files.</param>
    /// <param name="junctions">About so many.</param>
    /// <param name="metres">From one to the next.</param>
    /// <param name="sites">They are scattered evenly.</param>
    /// <param name="demand">Gives each one's.</param>
    /// <param name="seed">Chooses the map.</param>
    public static Place Grid(
        Data data,
        int junctions,
        double metres,
        int sites,
        Func<SeededRandom, int> demand,
        int seed = 1
    )
    {
        var (random, side, step) = (new SeededRandom(seed), (int)Math.Sqrt(junctions), metres / 110_000);
        GeoPoint At(double x, double y) =>
            new(step * (x + 0.2 * Math.Sin(1.7 * y + x)), 10 + step * (y + 0.2 * Math.Sin(1.3 * x + y)));
        Layer roads = new(new("roads", "Roads", LayerKind.Lines, [])),
            places = new(new("sites", "Sites", LayerKind.Points, [new("demand", FieldType.Integer)]));
        for (int line = 0; line < 2 * side; line++)
        {
            for (int start = 0; start + 1 < side; start += BlocksPerFeature)
            {
                var steps = Enumerable
                    .Range(0, 2 * Math.Min(BlocksPerFeature, side - 1 - start) + 1)
                    .Select(half => start + half / 2.0 + (line % 10 == 9 ? 0.25 : 0));
                if (line % 2 == 0 || random.Below(5) > 0)
                    roads.Add([.. steps.Select(along => line < side ? At(along, line) : At(line - side, along))]);
            }
        }
        for (int site = 0; site < sites; site++)
            places.Add([At(random.Fraction() * (side - 1), random.Fraction() * (side - 1))], demand(random));
        foreach (var layer in (Layer[])[roads, places])
        {
            using var stream = File.Create(data.Scratch($"{layer.Schema.Name}.geojson"));
            GeoJsonWriter.Write(layer, stream);
        }
        return new(
            $"{sites:N0} sites on {side * side:N0} junctions",
            data.Scratch("roads.geojson"),
            data.Scratch("sites.geojson"),
            $"{At(side / 2, side / 2)}"
        );
    }
}
