using System.Text.Json.Nodes;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Storage;

namespace GeoNetDesign.Planning.App.Inspecting;

/// <summary>An inspection for programs. The members are written in the order in which they are added.</summary>
internal static class InspectionJson
{
    public static JsonObject Write(Inspection inspection, Findings findings)
    {
        var layer = inspection.Layer;
        var json = new JsonObject
        {
            ["format"] = Summary.Format,
            ["kind"] = inspection.Roads is null ? "sites" : "roads",
            ["features"] = layer.Features.Count,
        };
        if (inspection.Roads is { } roads)
            AddRoads(json, inspection, roads);
        else
            AddSites(json, inspection);

        var bounds = inspection.Bounds();
        json["bbox"] = new JsonArray(bounds.West, bounds.South, bounds.East, bounds.North);
        json["crs"] = layer.Crs!.Code ?? layer.Crs.Name;
        json["crs_name"] = layer.Crs.Name;
        json["fields"] = Json.Object(inspection.FieldExamples(), field => field.Key, field => field.Value);
        json["in_words"] = Json.From(InspectionWords.Overview(inspection));
        json["notes"] = Json.From(findings.Notes);
        json["warnings"] = Json.From(findings.Warnings);
        return json;
    }

    private static void AddSites(JsonObject json, Inspection inspection)
    {
        json["sites"] = inspection.Sites.Count;
        json["without_place"] = inspection.SitesWithoutPlace;
    }

    private static void AddRoads(JsonObject json, Inspection inspection, RoadNetwork roads)
    {
        json["input_length_m"] = Math.Round(inspection.InputMetres, 2);
        json["length_m"] = Math.Round(roads.Metres, 2);
        json["components"] = roads.Components.Count;
        json["largest_share"] = roads.LargestShare;
        json["junctions_joined"] = inspection.CountFixes(TopologyFixKind.Junction);
        json["crossings_joined"] = inspection.CountFixes(TopologyFixKind.Crossing);
        json["gaps_closed"] = inspection.CountFixes(TopologyFixKind.Gap);
        json["crossings_left_apart"] = inspection.CountFixes(TopologyFixKind.Overpass);
        json["near_misses"] = inspection.Misses.Count;
        json["suggested_snap_m"] = NearMisses.SuggestSnap(roads, inspection.Misses)?.SnapMetres;
    }
}
