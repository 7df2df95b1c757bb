using System.Text.Json.Nodes;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Tests.Support;

/// <summary>A test for every chain. FTTH for construction counts as one more, called "construction".</summary>
public abstract class ChainScratch : ConstructionScratch
{
    public static TheoryData<string> Chains => ["backbone", "metro", "ftth", "access", "construction"];

    /// <summary>The hub is the site called Hub.</summary>
    internal Outcome TryRun(string chain, string[] streets, string[] sites, params string[] flags)
    {
        string[] detail = chain == "construction" ? ["--detail", "construction"] : [];
        return Design(CommandOf(chain), streets, sites, ["--hub", "Hub", .. detail, .. flags]);
    }

    /// <summary>Gives the total cost.</summary>
    internal double Run(string chain, string[] streets, string[] sites, params string[] flags)
    {
        TryRun(chain, streets, sites, flags).Succeeds();
        return Total;
    }

    internal Outcome Revise(string chain, params string[] flags) => Geonet([CommandOf(chain), "--from", Out, .. flags]);

    internal int Unserved => (int)Summary()["sites"]!["unserved"]!;

    /// <summary>The segments of all new trenches, in the metres that the town was laid out in.</summary>
    internal List<FlatSegment> Dug()
    {
        static bool IsDug(JsonNode trench) => (string?)trench.Field("kind") is "dig" or "lateral" or "crossing";
        return [.. Edits.Features(Out, "trenches").Where(IsDug).Select(InMetres).SelectMany(FlatSegment.Along)];
    }

    /// <summary>Where a shelter, vault, cabinet, concentrator, point in the street or handhole is built.</summary>
    internal List<FlatPoint> Built()
    {
        string[] layers = ["shelters", "vaults", "cabinets", "concentrators", "distribution_points", "chambers"];
        static bool IsBuilt(JsonNode feature) =>
            (bool?)feature.Field("existing") != true && (string?)feature.Field("kind") is not ("building" or "joint");

        var written = layers.Where(layer => File.Exists(Path.Combine(Out, layer + ".geojson")));
        var features = written.SelectMany(layer => Edits.Features(Out, layer));
        return [.. features.Where(IsBuilt).Select(feature => InMetres(feature)[0])];
    }

    private static string CommandOf(string chain) => chain == "construction" ? "ftth" : chain;
}
