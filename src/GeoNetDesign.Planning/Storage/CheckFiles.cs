using System.Text.Json.Nodes;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Layers;

namespace GeoNetDesign.Planning.Storage;

/// <summary>What <c>geonet check</c> writes.</summary>
internal static class CheckFiles
{
    public static MapFiles Files { get; } = new("check", "Design check", [ViolationsLayer.Schema]);

    /// <param name="check">The verdict.</param>
    /// <param name="designedCost">The total that the design's summary states, if it does.</param>
    public static JsonObject ToJson(DesignCheck check, double? designedCost) =>
        new()
        {
            ["format"] = Summary.Format,
            ["chain"] = check.Measured.Chain,
            ["total_cost"] = check.Measured.TotalCost,
            ["designed_cost"] = designedCost,
            ["costs"] = Summary.Costs(check.Measured.Network),
            ["violations"] = Json.From(check.Violations.Select(WriteViolation)),
        };

    private static JsonObject WriteViolation(Violation violation) =>
        new()
        {
            ["layer"] = violation.Layer,
            ["feature"] = violation.Feature,
            ["rule"] = violation.Rule,
            ["detail"] = violation.Detail,
            ["place"] = violation.Place is { } place ? WritePlace(place) : null,
        };

    private static JsonArray WritePlace(GeoPoint place)
    {
        var onTheMap = place.Around(0).Rounded();
        return new JsonArray(onTheMap.X, onTheMap.Y);
    }
}
