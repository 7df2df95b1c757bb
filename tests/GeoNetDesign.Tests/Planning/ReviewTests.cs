using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;

namespace GeoNetDesign.Tests.Planning;

/// <summary>The commands check and compare.</summary>
public class ReviewTests : Scratch
{
    private static readonly string[] Towns3 = [Town("Hub", 0, 0), Town("Far", 120, 0), Town("Near", 20, 1)];

    [Fact]
    public void Check_AsDesigned_PassesAtTheSameCost()
    {
        Designed();
        var check = Geonet("check", Out, "--json").Succeeds().Json;
        Assert.Equal(
            ((double)Summary()["total_cost"]!, 0),
            ((double)check["total_cost"]!, check["violations"]!.AsArray().Count)
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Check_AShelterDeleted_NamesTheSpanThatIsTooLong(bool inGeoPackage)
    {
        Designed();
        var shelter = Layer("shelters").Single(each => Text(each, "node") != Text(Site("Hub"), "node"));
        if (inGeoPackage)
        {
            using var database = new SqliteConnection($"Data Source={Path.Combine(Out, "design.gpkg")};Pooling=False");
            database.Open();
            using var delete = new SqliteCommand("DELETE FROM shelters WHERE id = $id", database)
            {
                Parameters = { new("$id", Text(shelter, "id")) },
            };
            Assert.Equal(1, delete.ExecuteNonQuery());
        }
        else
        {
            Edits.Change(Out, "shelters", features =>
                features.RemoveAll(feature => (string?)feature!.Field("id") == Text(shelter, "id"))
            );
        }

        var outcome = Geonet("check", Out);
        Assert.Equal(1, outcome.Code);
        Assert.Matches(
            $@"spans SP\d breaks the rule: no span exceeds the reach \(with no shelter at {shelter["node"]}.*120",
            outcome.Output
        );
        Assert.Contains($"the edits make -{(double)shelter["cost"]!:N0}", outcome.Output);
        Assert.Contains(Edits.Features(Path.Combine(Out, "check"), "violations"), violation =>
            (string?)violation.Field("layer") == "spans" && violation.Points().Length == 1
        );
    }

    [Fact]
    public void Check_ATrenchBent_IsMeasuredAndPricedAnew()
    {
        Designed();
        BendTheLateral();
        var check = Geonet("check", Out, "--json").Json;
        double price = (double)Layer("trenches").Single(trench => Text(trench, "kind") == "lateral")["cost_per_m"]!;
        Assert.Equal(
            (2 * 1300 - 1000) * price,
            (double)check["total_cost"]! - (double)check["designed_cost"]!,
            price * 3
        );
        Assert.Superset(
            new HashSet<string> { "length_m is the geodesic length", "it is as long as its trenches" },
            check["violations"]!.AsArray().Select(each => (string)each!["rule"]!).ToHashSet()
        );
    }

    [Fact]
    public void Check_ATrenchMovedIntoAForbiddenArea_IsNamed()
    {
        Designed("--avoid", Collection("avoid.geojson", Towns.Outline("\"name\":\"Park\"", 20_500, 200, 22_000, 800)));
        BendTheLateral();
        Assert.Contains("nothing is dug in a forbidden area ('Park'", Geonet("check", Out).Output);
    }

    [Theory]
    [MemberData(nameof(PlantTests.Chains), MemberType = typeof(PlantTests))]
    public void CheckAndCompare_AnyEdit_GiveAVerdictAndNoFault(string chain)
    {
        var (streets, houses) = Towns.Random(new(3), 4, 14, () => "\"homes\":6,\"lines\":6");
        Design(chain, streets, houses, ["--hub", "10,0", .. chain == "backbone" ? ["--reach", "200m"] : (string[])[]])
            .Succeeds();
        string[] layers =
        [
            .. Directory
                .GetFiles(Out, "*.geojson")
                .Select(file => Path.GetFileNameWithoutExtension(file))
                .Where(layer => Layer(layer).Count > 0)
                .Order(StringComparer.Ordinal),
        ];
        var random = new GeoNetDesign.Solvers.Search.SeededRandom(1);
        int found = 0;
        for (int edit = 0; edit < 60; edit++)
        {
            string layer = layers[edit % layers.Length],
                path = Path.Combine(Out, layer + ".geojson"),
                before = File.ReadAllText(path);
            Edits.Change(Out, layer, features =>
            {
                var feature = features[random.Below(features.Count)]!;
                var fields = feature["properties"]!.AsObject();
                string field = fields.GetAt(random.Below(fields.Count)).Key;
                Action[] edits =
                [
                    () => features.Remove(feature),
                    features.Clear,
                    () => features.Add(feature.DeepClone()),
                    () => feature["geometry"] = null,
                    fields.Clear,
                    () => fields[field] = "?",
                    () => fields[field] = -7,
                    () => fields[field] = 1e14,
                    () => fields[field] = features[0]!.Field(field)?.DeepClone(),
                ];
                edits[random.Below(edits.Length)]();
            });
            var outcome = Geonet("check", Out);
            Assert.True(outcome.Code is 0 or 1, $"{layer}, edit {edit}: {outcome.Error}");
            found += outcome.Code;
            if (edit % 4 == 0 && Geonet("compare", Out, Path.Combine(Out, "design.gpkg")) is var compared)
                Assert.True(compared.Code is 0 or 2, $"{layer}, edit {edit}: {compared.Error}");
            File.WriteAllText(path, before);
        }
        Assert.InRange(found, 30, 60);
    }

    [Fact]
    public void Check_NoDesign_SaysWhatToName() => Geonet("check", Folder).Fails(2, "no design folder", "--out");

    [Fact]
    public void Compare_ATownMovedAndOneGrown_ListsItemsAndPlaces()
    {
        Designed();
        Directory.Move(Out, At("a"));
        Backbone(
                [Road(0, 0, 120, 0)],
                [Town("Hub", 0, 0), Town("Far", 60, 0, "\"gbps\":31"), Town("Near", 30, 2)],
                "--hub",
                "Hub"
            )
            .Succeeds();
        var comparison = Geonet("compare", At("a"), Out, "--json").Succeeds().Json;

        double Km(string change) => Math.Round((double)comparison["trench_m"]![change]! / 1000, 1);
        Assert.Equal((2, 61, 60, 0), (Km("added"), Km("removed"), Km("changed"), Km("same")));
        Assert.Equal(
            (double)comparison["difference"]!,
            comparison["items"]!.AsArray().Sum(item => (double)item!["difference"]!),
            1.0
        );
        Assert.Equal(
            -60_000 * 20,
            (double)
                comparison["items"]!.AsArray().Single(item => (string?)item!["item"] == "Trench along a road")![
                    "difference"
                ]!,
            100.0
        );
        var places = Edits
            .Features(Path.Combine(Out, "comparison"), "facility_changes")
            .Select(place => $"{place.Field("layer")} {place.Field("change")}")
            .ToList();
        Assert.Equal(
            (2, 2, 1),
            (
                places.Count(place => place == "sites added"),
                places.Count(place => place == "sites removed"),
                places.Count(place => place == "shelters removed")
            )
        );

        var same = Geonet("compare", Out, Out, "--json").Succeeds().Json;
        Assert.Equal((0, 62), ((double)same["difference"]!, Math.Round((double)same["trench_m"]!["same"]! / 1000, 1)));
        Assert.Empty(Edits.Features(Path.Combine(Out, "comparison"), "facility_changes"));
    }

    private void BendTheLateral() => Edits.Change(Out, "trenches", features =>
        {
            var lateral = features.Single(trench => (string?)trench!.Field("kind") == "lateral")!;
            lateral["geometry"]!["coordinates"] = JsonNode.Parse(
                $"[{Position(lateral.Points()[0])},{Position(Km(21.2, 0.5))},{Position(lateral.Points()[^1])}]"
            );
        });

    private void Designed(params string[] flags) =>
        Backbone([Road(0, 0, 120, 0)], Towns3, ["--hub", "Hub", .. flags]).Succeeds();
}
