using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning;
using GeoNetDesign.Planning.Backbone;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Benchmarks;

/// <summary>Everything from the files to the solvers' graph.</summary>
internal static class ImportBenchmark
{
    public static void Once(string roads, string sites)
    {
        var job = new DesignJob(new(roads, new("roads", Wanted.Lines)), new(sites, new("sites", Wanted.Places)), BackboneSettings.Defaults);
        var region = Region.Import(BackboneChain.Chain.Begin(job, new Findings(), new Effort()), new Effort());
        Console.WriteLine($"{region.Roads.Graph.NodeCount:N0} nodes, {region.Roads.Graph.Edges.Length:N0} edges, {region.Traffic.Demands.Count:N0} sites attached");
        FreshProcess.PrintPeak();
    }

    public static void Scale()
    {
        var folder = Directory.CreateTempSubdirectory("geonet-benchmark-");
        try
        {
            FreshProcess.Compare([.. ((int[])[110_000, 350_000, 1_100_000]).Select(junctions =>
                ($"{junctions:N0} junctions", (string[])["import-once", .. Generate(folder.FullName, junctions)]))]);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>
    /// A warped grid with junctions 1.6 km apart, a bend between each two, and a site for every 13. One road in ten lacks
    /// the junctions' vertices, so that crossings have to be found.
    /// </summary>
    private static string[] Generate(string folder, int junctions)
    {
        const double Step = 0.0145;
        const int PerFeature = 6;
        var random = new SeededRandom(1);
        int side = (int)Math.Sqrt(junctions);
        GeoPoint At(double x, double y) => new(Step * (x + 0.2 * Math.Sin(1.7 * y + x)), 20 + Step * (y + 0.2 * Math.Sin(1.3 * x + y)));
        Layer roads = new(new("roads", "Roads", LayerKind.Lines, [])), sites = new(new("sites", "Sites", LayerKind.Points, []));
        for (int line = 0; line < 2 * side; line++)
        {
            for (int start = 0; start + 1 < side; start += PerFeature)
            {
                var steps = Enumerable.Range(0, 2 * Math.Min(PerFeature, side - 1 - start) + 1).Select(half => start + half / 2.0 + (line % 10 == 0 ? 0.25 : 0));
                roads.Add([.. steps.Select(along => line < side ? At(along, line) : At(line - side, along))]);
            }
        }
        for (int site = 0; site < junctions / 13; site++)
            sites.Add([At(random.Below(100 * side) / 100.0, random.Below(100 * side) / 100.0)]);
        return [.. new[] { roads, sites }.Select(layer =>
        {
            string path = Path.Combine(folder, $"{layer.Schema.Name}-{junctions}.geojson");
            using var stream = File.Create(path);
            GeoJsonWriter.Write(layer, stream);
            return path;
        })];
    }
}
