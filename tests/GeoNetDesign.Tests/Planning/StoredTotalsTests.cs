using System.Text.Json.Nodes;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.App;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Search;
using Microsoft.Data.Sqlite;

namespace GeoNetDesign.Tests.Planning;

/// <summary><c>check</c> on the summary and the bill of a stored design.</summary>
public class StoredTotalsTests : ConstructionScratch
{
    // Labels may be reworded, and a line is known by its code. Which cabinet pays for a shared trench is a convention.
    private static readonly string[] OnlyShown = ["item", "unit", "category", "cabinet"];

    [Fact]
    public void Check_EachFigureOfTheSummaryRaised_NamesIt()
    {
        var stored = BuildStreet();
        string[] figures =
        [
            .. (string[])["total_cost", "costs.trenches", "cost_per_site_served", "sites.served", "sites.unserved"],
            .. (string[])["homes_passed", "cost_per_home_passed", "cost_to_pass", "cost_to_connect"],
            .. (string[])["demand.total", "demand.estimated_share", "demand.by_source.stated"],
        ];
        foreach (string path in figures)
        {
            string[] names = path.Split('.');
            var owner = names[..^1].Aggregate((JsonNode)stored.Folder.Summary, (node, name) => node[name]!);
            double right = (double)owner[names[^1]]!;

            owner[names[^1]] = right + 1;
            Assert.Equal(path, Assert.Single(stored.Check().Violations).Feature);
            owner[names[^1]] = right;
        }
    }

    [Fact]
    public void Check_EachFieldOfTheBillChanged_NamesItsTable()
    {
        var stored = BuildStreet();
        foreach (var table in (LayerSchema[])[BillLayer.Schema, BillLayer.BySection])
        {
            List<Feature> lines = [.. stored.ReadBill(table)!];
            void AssertNoticed(Feature[] edited)
            {
                var damaged = stored with { ReadBill = schema => schema.Name == table.Name ? edited : null };
                Assert.Contains(damaged.Check().Violations, violation => violation.Layer == table.Name);
            }

            AssertNoticed([.. lines.Skip(1)]);
            foreach (var cell in lines[0].Values.Where(cell => !OnlyShown.Contains(cell.Field)))
            {
                FieldValue[] values = [cell with { Value = 123_456.0 }, .. lines[0].Values.Except([cell])];
                AssertNoticed([lines[0] with { Values = values }, .. lines.Skip(1)]);
            }
        }
    }

    [Theory]
    [InlineData("backbone")]
    [InlineData("ftth")]
    public void Check_TrenchesMarkedAsExisting_SaysThatTheBillStillDigs(string chain)
    {
        Design(chain, MainStreet, [Exchange, .. Row("N", 20, 3)], "--hub", "Exchange").Succeeds();
        Edits.Change(Out, "trenches", features =>
        {
            foreach (var feature in features)
                feature!["properties"]!["kind"] = "existing";
        });

        var outcome = Geonet("check", Out);
        Assert.Equal(1, outcome.Code);
        Assert.Contains("bom road-trench breaks the rule: the bill agrees with the layers", outcome.Output);
    }

    [Fact]
    public void Check_TheBillEditedInEitherCopy_ReadsThatCopy()
    {
        BuildStreet();
        string package = Path.Combine(Out, "design.gpkg");
        string table = Path.Combine(Out, "bom.csv");
        string[] lines = File.ReadAllLines(table);
        byte[] written = File.ReadAllBytes(table);

        File.WriteAllLines(table, lines[..^1]);
        Assert.Equal((1, 0), (Geonet("check", Out).Code, Geonet("check", package).Code));

        File.WriteAllText(table, "\0");
        Assert.Equal(1, Geonet("check", Out).Code);

        File.WriteAllBytes(table, written);
        using (var database = new SqliteConnection($"Data Source={package};Pooling=False"))
        {
            database.Open();
            using var edit = new SqliteCommand("UPDATE bom SET quantity = 2 * quantity", database);
            edit.ExecuteNonQuery();
        }
        Assert.Equal(1, Geonet("check", Out).Code);
    }

    [Fact]
    public void Check_AChamberDrawnInAnEstimate_IsAViolationAndNoFault()
    {
        Design("ftth", MainStreet, [Exchange, .. Row("N", 20, 3)], "--hub", "Exchange").Succeeds();
        var chamber = JsonNode.Parse(Towns.House("", 100, 0, "\"id\":\"CH1\""));
        Edits.Change(Out, "chambers", features => features.Add(chamber));

        var outcome = Geonet("check", Out);
        Assert.Equal(1, outcome.Code);
        Assert.Contains("chambers CH1 breaks the rule: its size and parts are in the catalogue", outcome.Output);
    }

    private StoredDesign BuildStreet()
    {
        Build(MainStreet, Row("N", 20, 4, more: "\"homes\":3"));
        return StoredDesigns.Read(Out, new Findings(), new SearchBudget());
    }
}
