using System.Text.Json.Nodes;
using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Planning.ForConstruction;

/// <summary>Each rule of construction fails when a stored design is damaged so.</summary>
public class RuleTests : ConstructionScratch
{
    [Theory]
    [InlineData("drops", "from_node", "null", "a drop lies in trenches or spans")]
    [InlineData("drops", "terminals", "0", "a terminal for each home")]
    [InlineData("ducts", "ways_used", "0", "a way of its own")]
    [InlineData("ducts", "ways_used", "24", "keeps its reserve")]
    [InlineData("cables", "slack_m", "0", "has its slack")]
    [InlineData("cabinets", "size", "8", "a cabinet is filled")]
    [InlineData("distribution_points", "boxes", "\"1\"", "a point is filled")]
    [InlineData("exchanges", "ports", "0", "an OLT port of its own")]
    [InlineData("exchanges", "cards", "0", "cards, frames and attenuators")]
    [InlineData("exchanges", "frames", "0", "cards, frames and attenuators")]
    [InlineData("poles", "drops", "7", "lists its drops")]
    [InlineData("areas", "cabinet", "\"CB9\"", "lie in their cabinet's area")]
    [InlineData("trenches", "kind", "\"dig\"", "only a crossing cuts a carriageway")]
    public void Check_AFieldChanged_NamesTheRule(string layer, string field, string json, string rule)
    {
        BuildTown();
        Edits.Change(Out, layer, features =>
        {
            foreach (var feature in features)
                feature!["properties"]![field] = JsonNode.Parse(json);
        });
        AssertBroken(rule);
    }

    [Theory]
    [InlineData("chambers", "has a chamber, pole, cabinet or building")]
    [InlineData("chambers", "a chamber every so many metres")]
    [InlineData("poles", "hangs between poles")]
    [InlineData("ducts", "a way of its own")]
    public void Check_ALayerEmptied_NamesTheRule(string layer, string rule)
    {
        BuildTown();
        Edits.Change(Out, layer, features => features.Clear());
        AssertBroken(rule);
    }

    [Theory]
    [InlineData("buildings", 20, 1, "under a building")]
    [InlineData("areas", 0, -60, "do not overlap")]
    public void Check_AnOutlineAdded_NamesTheRule(string layer, double east, double north, string rule)
    {
        BuildTown();
        var outline = JsonNode.Parse(Outline("\"id\":\"X1\"", east, north, east + 300, 60));
        Edits.Change(Out, layer, features => features.Add(outline));
        AssertBroken(rule);
    }

    [Theory]
    [InlineData("poles", "max_span", "\"20m\"", "no span is too long")]
    [InlineData("poles", "max_drops", "1", "no more than its limit")]
    [InlineData("cabinets", "junction_clearance", "\"100m\"", "clear of junctions")]
    [InlineData("optics", "reach", "\"100m\"", "beyond the reach")]
    [InlineData("optics", "splitter_db_per_doubling", "1", "loses less than its optics need")]
    public void Check_ASettingTightened_NamesTheRule(string section, string key, string json, string rule)
    {
        BuildTown();
        var summary = Summary();
        summary["settings"]![section]![key] = JsonNode.Parse(json);
        File.WriteAllText(Path.Combine(Out, "summary.json"), summary.ToJsonString());
        AssertBroken(rule);
    }

    /// <summary>Buried at first and on poles beyond. No cabinet is far from a junction.</summary>
    private void BuildTown()
    {
        string[] streets =
        [
            .. MainStreet,
            .. Enumerable.Range(1, 3).Select(side => Street(150 * side, 0, 150 * side, -80)),
        ];
        string[] premises =
        [
            .. Row("N", 20, 4, more: "\"homes\":3"),
            .. Row("M", 20, 3, from: 220),
            .. Row("S", -20, 2),
            .. Row("F", 20, 8, from: 400),
            Outline("\"name\":\"Hall\"", 40, 20, 60, 30),
        ];
        Build(streets, premises, Given("--poles", Row("P", 6, 5, from: 390, step: 40)));
    }

    private void AssertBroken(string rule)
    {
        var outcome = Geonet("check", Out, "--json");
        Assert.Equal(1, outcome.Code);
        Assert.Contains(outcome.Json["violations"]!.AsArray(), violation => Text(violation!, "rule").Contains(rule));
    }
}
