using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>A duct is an offer. Where it costs more than a trench, its road is dug as if it were not there.</summary>
internal static class DearDucts
{
    /// <param name="roads">With the obstacles laid over them, since those may make digging dear or rule it out.</param>
    /// <param name="price">Of a new trench.</param>
    /// <param name="findings">Is told where ducts are passed over.</param>
    public static RoadNetwork PassOver(RoadNetwork roads, TrenchPrice price, Findings findings)
    {
        var dear = Array.FindAll(roads.Segments, segment => IsDear(roads.Lines[segment.Line], price));
        if (dear.Length == 0)
            return roads;

        double metres = dear.Sum(segment => Geodesic.Distance(roads.Vertices[segment.A], roads.Vertices[segment.B]));
        var place = roads.Vertices[dear[0].A].Towards(roads.Vertices[dear[0].B], 0.5);
        findings.Warn(
            $"{Units.FormatLength(metres)} of duct cost more than digging and are not used, as at {place}. "
                + $"If that is wrong, check the field cost_per_m and {PlantSettings.DuctCost.Key}."
        );
        RoadLine[] lines = [.. roads.Lines.Select(line => IsDear(line, price) ? line.WithoutDuct() : line)];
        return roads.WithSegments(roads.Vertices, roads.Segments, lines);
    }

    /// <summary>Off the roads there is nothing to dig in its place, and the solvers weigh it like any route.</summary>
    private static bool IsDear(RoadLine line, TrenchPrice price)
    {
        if (line.IsOptional || line.Digging is not { ForbiddenBy: null })
            return false;
        var dug = RouteCost.Along(line.WithoutDuct(), price.Usual);
        return line.ExtraPerMetre > dug.CostPerMetre + dug.SetupsPerMetre * dug.SetupCost + price.Fittings;
    }
}
