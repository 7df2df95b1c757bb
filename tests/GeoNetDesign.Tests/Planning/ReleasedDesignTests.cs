using System.Formats.Tar;
using System.IO.Compression;
using System.Text.Json.Nodes;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.App;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Planning;

/// <summary>What a release has stored must open, whole, in every later version. See tests/released.</summary>
public class ReleasedDesignTests : Scratch
{
    public static TheoryData<string, string> EachReleaseAndChain
    {
        get
        {
            TheoryData<string, string> cases = [];
            foreach (string archive in Directory.GetFiles(Path.Combine(Repository, "tests/released"), "*.tar.gz"))
            {
                foreach (string chain in (string[])["backbone", "metro", "ftth", "access"])
                    cases.Add(Path.GetFileName(archive), chain);
            }
            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(EachReleaseAndChain))]
    public void Check_FromEitherCopy_KeepsEveryRuleAtTheStoredCosts(string release, string chain)
    {
        string folder = Unpack(release, chain);
        var stored = SummaryOf(folder);

        foreach (string path in (string[])[folder, Path.Combine(folder, "design.gpkg")])
        {
            var check = Geonet("check", path, "--json").Succeeds().Json;
            Assert.Empty(check["violations"]!.AsArray());
            Assert.Equal((double)stored["total_cost"]!, (double)check["total_cost"]!);
            Assert.All(stored["costs"]!.AsObject(), cost =>
                Assert.Equal((double)cost.Value!, (double)check["costs"]![cost.Key]!)
            );
        }
    }

    [Theory]
    [MemberData(nameof(EachReleaseAndChain))]
    public void Read_AndWrittenAgain_LosesNoFeatureOrValue(string release, string chain)
    {
        string folder = Unpack(release, chain);
        var stored = StoredDesigns.Read(folder, new Findings(), new SearchBudget());
        var layers = stored.Folder.Chain.Layers(stored.Design.Settings).Write(stored.Design.Network);

        foreach (var layer in layers.Where(layer => layer.Schema.Kind != LayerKind.Table))
        {
            // A layer that was added since is empty.
            bool wasStored = File.Exists(Path.Combine(folder, $"{layer.Schema.Name}.geojson"));
            var features = wasStored ? Edits.Features(folder, layer.Schema.Name) : [];
            Assert.Equal(features.Count, layer.Rows.Count);
            foreach (var (feature, row) in features.Zip(layer.Rows))
                AssertSameValues(feature, layer.Schema, row);
        }
        foreach (var table in layers.Where(layer => layer.Schema.Kind == LayerKind.Table))
        {
            using (var written = File.Create(At("written.csv")))
                CsvTableWriter.Write(table, written);
            var before = TableAt(Path.Combine(folder, $"{table.Schema.Name}.csv"));
            var after = TableAt(At("written.csv"));
            Assert.Equal(before.Count, after.Count);
            Assert.All(before.Zip(after), rows => Assert.Equal(rows.First, rows.Second.Take(rows.First.Count)));
        }
    }

    [Theory]
    [MemberData(nameof(EachReleaseAndChain))]
    public void From_WithALock_KeepsThatTrenchAndEverySite(string release, string chain)
    {
        string folder = Unpack(release, chain);
        Edits.Mark(folder, "trenches", "locked", trench => (string?)trench.Field("id") == "T9");
        double lockedMetres = (double)Edits.Features(folder, "trenches")[8].Field("length_m")!;

        Geonet(chain, "--from", folder, "--out", Out, "--time-limit", "0s").Succeeds();

        var locked = Layer("trenches").Where(trench => (bool)trench["locked"]!);
        Assert.Equal(lockedMetres, locked.Sum(trench => (double)trench["length_m"]!), tolerance: 0.5);
        Assert.Equal(SummaryOf(folder)["sites"]!.ToJsonString(), Summary()["sites"]!.ToJsonString());
    }

    [Theory]
    [MemberData(nameof(EachReleaseAndChain))]
    public void Existing_AsAnEarlierPhase_DigsNothingAndReusesItsParts(string release, string chain)
    {
        string folder = Unpack(release, chain);

        Geonet(chain, "--from", folder, "--existing", folder, "--out", Out).Succeeds();

        Assert.All(Layer("trenches"), trench => Assert.Equal("existing", Text(trench, "kind")));
        Assert.InRange((double)Summary()["total_cost"]!, 0, 0.1 * (double)SummaryOf(folder)["total_cost"]!);
    }

    private static JsonNode SummaryOf(string folder) =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "summary.json")))!;

    private static void AssertSameValues(JsonNode feature, LayerSchema schema, Row row)
    {
        // A field that was added since has no stored value to lose.
        var names = feature["properties"]!.AsObject().Select(field => field.Key).ToList();

        foreach (var (field, value) in schema.Fields.Zip(row.Values).Where(pair => names.Contains(pair.First.Name)))
        {
            object? stored = feature.Field(field.Name) is { } node ? AsType(node, field.Type) : null;
            Assert.Equal(stored, value);
        }
    }

    private static object AsType(JsonNode node, FieldType type) =>
        type switch
        {
            FieldType.Text => (string)node!,
            FieldType.Integer => (long)node,
            FieldType.Real => (double)node,
            FieldType.Boolean => (bool)node,
        };

    /// <summary>Gives the folder of the chain's design.</summary>
    private string Unpack(string release, string chain)
    {
        using var archive = File.OpenRead(Path.Combine(Repository, "tests/released", release));
        using var unzipped = new GZipStream(archive, CompressionMode.Decompress);
        TarFile.ExtractToDirectory(unzipped, Folder, overwriteFiles: false);
        return At(chain);
    }
}
