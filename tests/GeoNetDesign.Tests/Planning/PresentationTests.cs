using System.IO.Compression;
using System.Xml.Linq;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Gis.Writing.Qgis;
using GeoNetDesign.Gis.Writing.Workbooks;
using GeoNetDesign.Planning.App;
using GeoNetDesign.Planning.Layers;

namespace GeoNetDesign.Tests.Planning;

public class PresentationTests : Scratch
{
    private const string Awkward = "<b>=1+1</b>, \"x\"";

    /// <summary>
    /// After a change of style, run the tests once with GEONET_WRITE_STYLES=1 to write the folder anew.
    /// </summary>
    [Fact]
    public void StylesFolder_HoldsWhatTheLayersDeclare()
    {
        var declared = ChainCatalogue
            .All.SelectMany(chain =>
                chain
                    .Layers(chain.Description.Defaults)
                    .Schemas.SelectMany(layer => layer.Themed().Append(layer))
                    .Append(CommonLayers.Roads)
                    .Select(layer => (chain.Name, layer))
            )
            .Concat(InspectionLayers.Schemas.Select(layer => ("inspect", layer)))
            .Where(entry => entry.layer.Style is not null)
            .ToDictionary(
                entry => Path.Combine(Repository, "styles", entry.Item1, entry.layer.Name + ".qml"),
                entry => QgisStyle.Qml(entry.layer)
            );
        foreach (var (path, qml) in Environment.GetEnvironmentVariable("GEONET_WRITE_STYLES") == "1" ? declared : [])
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, qml);
        }
        Assert.Equal(
            declared,
            Directory
                .GetFiles(Path.Combine(Repository, "styles"), "*.qml", SearchOption.AllDirectories)
                .ToDictionary(Path.GetFullPath, File.ReadAllText)
        );
    }

    [Fact]
    public void Bill_SmallDesign_ListsWhatAHandCountDoes()
    {
        Backbone([Road(0, 0, 100, 0)], [Town("Hub", 0, 0), Town("A", 100, 0), Town("B", 10, 2)], "--hub", "Hub")
            .Succeeds();
        Assert.Equal(
            [
                "Trench along a road 100000 m 20",
                "Lateral trench to a site 2000 m 20",
                "Cable, 12 fibres 102000 m 2.25",
                "Shelter 2 each 100000",
                "Multiplexer, GE 1 each 10000",
                "Splice closure 1 each 500",
            ],
            Table("bom.csv")
                .Select(row =>
                    $"{row["item"]} {double.Parse(row["quantity"], null):0} {row["unit"]} {row["unit_price"]}"
                )
        );
        Assert.Equal((2_040_000 + 229_500 + 210_500) / 2.0, (double)Summary()["cost_per_site_served"]!, 0.5);
    }

    [Fact]
    public void Lanes_LinesInOneTrench_Differ()
    {
        Backbone(
                [Road(0, 0, 60, 0)],
                [Town("Hub", 30, 0), Town("A", 40, 0), Town("B", 50, 0), Town("C", 60, 0), Town("D", 0, 0)],
                "--hub",
                "Hub"
            )
            .Succeeds();
        Assert.Equal([0, 0, 1, 2], Layer("spans").Select(span => (int)span["lane"]!).Order());
    }

    [Fact]
    public void Tables_TextThatLooksLikeAFormula_StaysText()
    {
        var table = new Layer(new("t", "T", LayerKind.Table, [Fields.Text("a"), Fields.Text("b"), Fields.Real("c")]));
        table.Add([], "=1+1", Awkward, -2.5);
        using MemoryStream csv = new(),
            xlsx = new();
        CsvTableWriter.Write(table, csv);
        WorkbookWriter.Write([Worksheet.From(table)], xlsx);
        Assert.EndsWith(
            "'=1+1,\"<b>=1+1</b>, \"\"x\"\"\",-2.5\r\n",
            System.Text.Encoding.UTF8.GetString(csv.ToArray())
        );
        var cells = XDocument
            .Load(new ZipArchive(xlsx).GetEntry("xl/worksheets/sheet1.xml")!.Open())
            .Descendants()
            .ToList();
        Assert.DoesNotContain(cells, element => element.Name.LocalName == "f");
        Assert.Contains(cells, element => element.Value == Awkward);
    }

    [Fact]
    public void ReportAndProject_AwkwardNamesOfSitesAndTechnologies_StayText()
    {
        const string Name = "G'E </script><i>&";
        string settings = Write(
            "s.toml",
            $$"""
            [equip]
            technologies = [{ name = "{{Name}}", gbps_per_fibre = 1 }]
            equipment = [{ from = "{{Name}}", to = "{{Name}}", cost = 1, delay = 0 }]
            """
        );
        Backbone(
                [Road(0, 0, 100, 0)],
                [Town("Hub", 0, 0), Town(Awkward, 100, 0), Town(Awkward + "{{script}}", 0, 50)],
                "--hub",
                "Hub",
                "--settings",
                settings
            )
            .Succeeds();
        string report = File.ReadAllText(Path.Combine(Out, "report.html"));
        Assert.Equal(
            (3, 1, 1),
            (report.Split("</script>").Length, report.Split("<b>").Length, report.Split("<i>").Length)
        );
        Assert.Contains("{{script}} is not served", report);
        var filters = XDocument
            .Load(Path.Combine(Out, "design.qgs"))
            .Descendants("rule")
            .Select(rule => (string?)rule.Attribute("filter"));
        Assert.Contains("\"technology\" = 'G''E </script><i>&'", filters);
    }

    [Fact]
    public void Background_SwitchedOff_LeavesTheRoadsOut()
    {
        int Roads() =>
            (int)Summary()["layers"]!.AsArray().Single(layer => (string?)layer!["name"] == "roads")!["features"]!;
        string[] roads = [Road(0, 0, 9, 0), Road(0, 1, 9, 1), Road(500, 0, 509, 0)],
            towns = [Town("A", 0, 0), Town("B", 9, 0)];
        Backbone(roads, towns).Succeeds();
        Assert.Equal(2, Roads());
        Backbone(roads, towns, "--settings", Write("s.toml", "output.background = \"none\"")).Succeeds();
        Assert.Equal(0, Roads());
    }
}
