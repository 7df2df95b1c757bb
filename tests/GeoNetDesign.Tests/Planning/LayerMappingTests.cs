using System.Text.Json.Nodes;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Styling;
using GeoNetDesign.Planning.Chains.Access.Model;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Planning.Storage.Reports;

namespace GeoNetDesign.Tests.Planning;

public class LayerMappingTests : Scratch
{
    private static readonly CostCode Cable = new("cable");

    private static readonly StoredLabels Labels = new(
        new StoredLabel(Cable.Sized(1), "Cable, 1 module"),
        new StoredLabel(Cable, "Cable, {0} modules"),
        new StoredLabel(new CostCode("line"), "Line in {0}")
    );

    [Theory]
    [InlineData("cable/1", "2.5 × Cable, 1 module")]
    [InlineData("cable/12", "2.5 × Cable, 12 modules")]
    [InlineData("line/a;b", "2.5 × Line in a,b")]
    [InlineData("line/a × b/c", "2.5 × Line in a × b/c")]
    [InlineData("chamber/large", "2.5 × chamber/large")]
    public void StoredLabels_ACode_IsWrittenAsItsLabelOrElseAsItselfAndReadBack(string code, string stored)
    {
        ReusedPart[] parts = [new(CostCode.Parse(code), 2.5)];

        Assert.Equal(stored, Labels.Write(parts));
        Assert.Equal([.. parts, .. parts], Labels.Read($"{stored}; {stored}"));
    }

    [Theory]
    [InlineData("Cable, 1 module")]
    [InlineData("-3 × Cable, 1 module")]
    [InlineData("some × Cable, 1 module")]
    public void StoredLabels_NoPositiveQuantity_CreditsNothing(string stored) => Assert.Empty(Labels.Read(stored));

    [Fact]
    public void Reused_ItemWithAnotherLabel_IsStillCredited()
    {
        var route = new AccessCable
        {
            Level = "a",
            FedBy = "",
            Flow = 1,
            PricedMetres = 0,
            Tolls = 0,
            Reused = Labels.Read("30 × Cable, 12 modules"),
        };

        Assert.Equal((100 - 30) * 2, new RewordedPricing().CostOf(route));
    }

    [Fact]
    public void Check_TrenchOfAnUnknownKind_IsAViolationAndStillOpensWithAWarning()
    {
        Backbone([Road(0, 0, 50, 0)], [Town("Hub", 0, 0), Town("A", 50, 0)], "--hub", "Hub").Succeeds();
        Edits.Change(Out, "trenches", features => features[0]!["properties"]!["kind"] = "ploughed");

        var check = Geonet("check", Out, "--json");
        var violation = Assert.Single(check.Json["violations"]!.AsArray())!;
        Assert.Equal(1, check.Code);
        Assert.Equal("T1: kind is 'ploughed'", $"{violation["feature"]}: {violation["detail"]}");

        var again = Geonet("backbone", "--from", Out, "--out", At("again")).Succeeds();
        Assert.Contains("(kind is 'ploughed'). It is read as if the field were empty.", again.Error);
    }

    [Fact]
    public void Check_TrenchWithoutAKind_CountsAsDug()
    {
        Backbone([Road(0, 0, 50, 0)], [Town("Hub", 0, 0), Town("A", 50, 0)], "--hub", "Hub").Succeeds();
        Edits.Change(Out, "trenches", features => features[0]!["properties"]!["kind"] = null);

        var check = Geonet("check", Out, "--json").Succeeds().Json;

        Assert.Equal((double)Summary()["total_cost"]!, (double)check["total_cost"]!);
    }

    [Fact]
    public void Sites_AttributesNamedLikeFieldsOfOtherLayers_AreOnlyCarriedThrough()
    {
        const string Attributes = "\"fibres\":2,\"fibres_used\":9";

        Backbone([Road(0, 0, 50, 0)], [Town("Hub", 0, 0), Town("A", 50, 0, Attributes)], "--hub", "Hub").Succeeds();

        Assert.Equal(9, (int)Site("A")["fibres_used"]!);
    }

    [Theory]
    [InlineData("zones.geojson")]
    [InlineData("map.gpkg")]
    public void Areas_WithAHole_AreWrittenAndReadBack(string file)
    {
        var mapping = ZoneLayer();
        var zone = ZoneWithAHole();
        var layer = mapping.Write(new ZoneNetwork { Zones = [zone] });
        MapFiles.List("map", "Zones", [layer]).Single(output => output.Name == file).WriteAt(At(file));

        List<Violation> faults = [];
        var features = GisFiles.Read(At(file), new ReadOptions("design", GeometryKind.Anything)).Features;
        var read = (Zone)Assert.Single(mapping.Read(StoredLayer.Parse(mapping, features, faults), faults));

        Assert.Empty(faults);
        Assert.Equal("Z1 40", $"{read.Id} {read.Homes}");
        Assert.Equal(zone.Points, read.Points);
        Assert.Equal(zone.Holes, read.Holes);
    }

    [Fact]
    public void Areas_InTheReport_AreGivenRingByRing()
    {
        var network = new ZoneNetwork { Zones = [ZoneWithAHole()] };
        var design = new Design("ftth", network, new SettingValues([]));

        var data = JsonNode.Parse(ReportData.Write(new DrawnDesign(design, [ZoneLayer().Write(network)])))!;

        var zones = data["layers"]![0]!;
        Assert.Equal("[2]", zones["rings"]!.ToJsonString());
        Assert.Equal([10, 10], zones["shapes"]!.AsArray().Select(ring => ring!.AsArray().Count));
        Assert.Equal("[10,1,14,5]", data["extent"]!.ToJsonString());
    }

    private static LayerMapping<Zone> ZoneLayer()
    {
        var style = new Style([new Look("Zone", Symbol.Fill, Palette.Caution, 0.3)]);
        return new LayerMapping<Zone>(Zone.Kind, style).Id().Integer("homes", zone => zone.Homes);
    }

    private static Zone ZoneWithAHole() =>
        new()
        {
            Id = "Z1",
            Homes = 40,
            Points = [new(10, 1), new(14, 1), new(14, 5), new(10, 5), new(10, 1)],
            Holes =
            [
                [new(11, 2), new(11, 3), new(12, 3), new(12, 2), new(11, 2)],
            ],
        };

    private sealed record Zone : AreaElement
    {
        public static ElementKind Kind { get; } = ElementKind.Unpriced<Zone>("zones", "Zones", ElementShape.Area);

        public int Homes { get; init; }
    }

    private sealed record ZoneNetwork() : Network([Zone.Kind, AccessSite.Kind])
    {
        public IReadOnlyList<Zone> Zones
        {
            get => Get<Zone>();
            init => Set(value);
        }
    }

    private sealed class RewordedPricing : Pricing
    {
        protected override IEnumerable<CostItem> ChainParts(NetworkElement element) =>
            [CostItem.Metres(Cable.Sized(12), "Kabel", "Kabel mit 12 Bündeladern", metres: 100, price: 2)];
    }
}
