using System.Text;
using CsCheck;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Reading;

namespace GeoNetDesign.Tests.Gis;

/// <summary>Which rows of a table are its header and its records, and what a bad row costs.</summary>
public class TableRowTests : TableScratch
{
    private const string Header = "name,lon,lat,homes\n";
    private const string RowA = "A,9.5,50.25,2\n";
    private const string RowB = "B,9.75,50.5,3\n";

    [Theory]
    [InlineData("\nSource: county register, 2024, all rights reserved, see website, page 3")]
    [InlineData("Source: county register")]
    [InlineData("Source: county register,,,")]
    [InlineData(",,,\nCompiled by the planning office,,,\nAsk Jane,,,")]
    [InlineData("\nExported,2024-05-01\nBy,Jane\n\n© County")]
    [InlineData("Total,,,5")]
    [InlineData(",,Total:,5")]
    [InlineData(",,,5")]
    [InlineData("Total,19.25,100.75,5")]
    [InlineData("Total,19.25,100.75,5\n\nSource: register")]
    [InlineData("Summe,,,5\n* estimated,,,")]
    [InlineData("(2 rows)")]
    [InlineData("# end, of, the, file, here")]
    [InlineData("\"Figures, where given, are \"\"estimates\"\"\nand may change.\"")]
    public void Read_Footer_IsPassedOverWithANote(string footer)
    {
        var layer = ReadCsv(Header + RowA + RowB + footer);
        Assert.Equal(["A", "B"], Texts(layer, "name"));
        Assert.Equal(["name", "lon", "lat", "homes"], layer.Fields);
        AssertTells(layer.Notes, "passed over row");
        Assert.Empty(layer.Warnings);
    }

    [Theory]
    [InlineData("Z,,,")]
    [InlineData("Z,NA,NA,4")]
    [InlineData("\nZ,,,4")]
    [InlineData("#12 Mill Lane,,,4")]
    [InlineData("Z,9.5")]
    [InlineData("Count Basie Hall,,,4")]
    public void Read_LastRecordWithoutAPlace_IsNoFooter(string row) =>
        Assert.Empty(ReadCsv(Header + RowA + RowB + row).Features[2].Parts);

    [Fact]
    public void Read_SiteCalledTotal_IsARecord() =>
        AssertAt(9.6, 50.3, ReadCsv(Header + RowA + RowB + "Total,9.6,50.3,1").Features[2]);

    [Fact]
    public void Read_RecordThatStartsLikeAComment_IsKeptWithAWarning() =>
        AssertTells(ReadCsv(Header + RowA + "#" + RowB).Warnings, "row 3: what starts like a comment");

    [Theory]
    [InlineData("# columns: name, lon, lat, homes\n" + Header + RowA + "# the north, from 2024\n" + RowB)]
    [InlineData(Header + RowA + "Subtotal,,,2\n" + RowB)]
    [InlineData(Header + ",degrees east,degrees north,count\n" + RowA + RowB)]
    [InlineData(Header + "Name,Länge,Breite,Haushalte\n" + RowA + RowB)]
    [InlineData(Header + ",-,-,Gbps\n" + RowA + RowB)]
    [InlineData(",,,homes\nname,lon,lat,\n" + RowA + RowB)]
    [InlineData(Header + "----,---,---,-----\n" + RowA + RowB)]
    [InlineData("name,Coordinates,,homes\n,lon,lat,\n" + RowA + RowB)]
    [InlineData("Plan 2026,,,\nname,Coordinates,,homes\n,lon,lat,\n" + RowA + RowB)]
    [InlineData("name,lon,lat,Demand,\n,,,homes,shops\nA,9.5,50.25,2,1\nB,9.75,50.5,3,1")]
    [InlineData("name  lon   lat    homes\nA     9.5   50.25  2\nB     9.75  50.5   3")]
    [InlineData(Header + RowA + "\uFEFF" + Header + RowB)]
    public void Read_RowsThatAreNoRecords_LeaveTheRecords(string text)
    {
        var layer = ReadCsv(text);
        Assert.Equal(["A", "B"], Texts(layer, "name"));
        Assert.Equal(["2", "3"], Texts(layer, "homes"));
        AssertAt(9.75, 50.5, layer.Features[1]);
    }

    [Fact]
    public void Read_SameNamesUnderTwoHeadings_GetTheirHeadings()
    {
        var options = Sites with { XField = "New lon", YField = "New lat" };
        var layer = ReadCsv("name,Old,,New,\n,lon,lat,lon,lat\nA,1.5,2.5,9.5,50.25", options);
        AssertAt(9.5, 50.25, layer.Features.Single());
    }

    [Theory]
    [InlineData("Smith, John,9.6,50.3,1", "5 values under 4 columns")]
    [InlineData("X,9,6,50,3,1", "6 values under 4 columns")]
    [InlineData("X,9.6,50.3,1,250", "5 values under 4 columns")]
    [InlineData("9.6,50.3,1", "3 values under 4 columns")]
    [InlineData("\"X, Y,9.6,50.3,1", "quotation mark")]
    public void Read_OneRaggedRow_SpoilsOnlyItself(string row, string fault)
    {
        var layer = ReadCsv(Header + RowA + row + "\n" + RowB);
        Assert.Contains(fault, layer.Features[1].Fault);
        Assert.Empty(layer.Features[1].Parts);
        AssertAt(9.75, 50.5, layer.Features[2]);
    }

    [Theory]
    [InlineData("X,9.6,50.3", "fewer values")]
    [InlineData("X,9.6,50.3,1,checked", "more values")]
    public void Read_RaggedRowThatLinesUp_IsKeptWithAWarning(string row, string warning)
    {
        var layer = ReadCsv(Header + RowA + row + "\n" + RowB);
        AssertAt(9.6, 50.3, layer.Features[1]);
        AssertTells(layer.Warnings, $"row 3: there are {warning}");
    }

    [Fact]
    public void Read_DelimiterAtTheEndOfTheHeader_MakesNoRowShort() =>
        Assert.Empty(ReadCsv("name,lon,lat,homes,\n" + RowA + RowB).Warnings);

    [Fact]
    public void Read_UnitUnderAHeading_KeepsBoth() =>
        Assert.Contains("Demand (Mbps)", ReadCsv("name,Place,,Demand\n,lon,lat,(Mbps)\n" + RowA).Fields);

    [Fact]
    public void Read_WellKnownTextWithoutQuotes_KeepsItsCommas()
    {
        var road = ReadCsv("id,geom,name\n1,MULTILINESTRING ((9 50, 9.1 50), (9 51, 9.1 51)),A").Features.Single();
        Assert.Equal(2, road.Parts.Length);
        Assert.Equal("A", road.Text("name"));
    }

    [Fact]
    public void Read_MostRowsRagged_IsRefused()
    {
        var error = Assert.Throws<InputException>(() => ReadCsv("name,lon,lat\nA,9,5,50,25\nB,9,50\nC,9,7,50,5"));
        Assert.Contains("row 2 has 5 values under 3 columns, and most rows", error.Message);
    }

    [Theory]
    [InlineData("\"Rose\" Cottage,9.6,50.3,1", "\"Rose\" Cottage")]
    [InlineData("\"Rose, the\" Cottage,9.6,50.3,1", "\"Rose, the\" Cottage")]
    [InlineData("\"The \"Old\" Mill\",9.6,50.3,1", "The \"Old\" Mill")]
    [InlineData("\"Rose Cottage,9.6,50.3,1", "\"Rose Cottage")]
    [InlineData("\"Rose Cottage,\"9.6\",\"50.3\",\"1\"", "\"Rose Cottage")]
    public void Read_StrayQuote_IsMendedAndSwallowsNoRow(string row, string name)
    {
        var layer = ReadCsv(Header + row + "\n" + RowA + "Pipe 5\",9.7,50.4,1\n\"B\",9.75,50.5,3");
        Assert.Equal([name, "A", "Pipe 5\"", "B"], Texts(layer, "name"));
        AssertAt(9.6, 50.3, layer.Features[0]);
        AssertTells(layer.Warnings, "row 2: a quotation mark");
    }

    [Theory]
    [InlineData("\"Rose\r\n\r\nCottage, \"\"East\"\"\"", "Rose\n\nCottage, \"East\"")]
    [InlineData("\"The \\\"Old\\\", Mill\"", "The \"Old\", Mill")]
    [InlineData("\"C:\\\"", "C:\\")]
    [InlineData("=\"007\"", "007")]
    public void Read_SoundQuotes_GiveTheValue(string cell, string name)
    {
        var layer = ReadCsv($"{Header}{cell},9.6,50.3,1\n{RowB}");
        Assert.Equal([name, "B"], Texts(layer, "name"));
        Assert.Equal(3, layer.Features[1].Number);
        Assert.Empty(layer.Warnings);
    }

    [Fact]
    public void Read_RandomQuotedTexts_ComeBackAsWritten() =>
        Gen.String[Gen.Char["ab,;\"\\ \n"], 0, 8]
            .Select(text => $"a{text}b")
            .Array[2, 6]
            .Cases(300, names =>
            {
                string rows = string.Concat(names.Select(name => $"{Quoted(name)},9.5,50.25,{Quoted(name)}\r\n"));
                var layer = ReadCsv("name,lon,lat,note\r\n" + rows);
                Assert.Equal(names, Texts(layer, "name"));
                Assert.Equal(names, Texts(layer, "note"));
            });

    [Theory]
    [InlineData("7\tA\t\t50.25\t9.5\n8\tB, C\t\t50.5\t9.75")]
    [InlineData("7;A;;50,25;9,5\n8;B;;50,5;9,75")]
    [InlineData("# places\n7,A,,50.25,9.5\n5,B,4,50.5,9.75")]
    [InlineData("id,title,,north_deg,east_deg\n7,A,,50.25,9.5\n5,B,,50.5,9.75")]
    public void Read_ColumnsByNumber_KeepTheFirstRecord(string text)
    {
        var layer = ReadCsv(text, Sites with { XField = "5", YField = "4" });
        AssertAt(9.5, 50.25, layer.Features[0]);
        Assert.Equal("A", layer.Features[0].Text(layer.ResolveField("2", "--name-field")));
        Assert.Equal(2, layer.Features.Count);
    }

    [Fact]
    public void Read_GeometryByNumberWithoutHeader_KeepsTheNumbersOfLaterColumns()
    {
        var layer = ReadCsv("POINT (9.5 50.25);A\nPOINT (9.75 50.5);B", Sites with { WktField = "1" });
        Assert.Equal(["A", "B"], Texts(layer, "column_2"));
        Assert.Equal("column_2", layer.ResolveField("2", "--name-field"));
        Assert.Throws<InputException>(() => layer.ResolveField("3", "--name-field"));
    }

    [Fact]
    public void ReadTable_FooterAndRaggedRow_AreLeftOutAndTold()
    {
        string path = Write("p.csv", "from,to,gbps\nA,B,1.5\nA,C,2,5\nTotal,D,3\nA,E,1\nTotal,,8\n\nSource: survey");
        var table = GisFiles.ReadTable(path, Sites, header => header.Fields.Contains("from"));
        Assert.Equal(["B", "D", "E"], Texts(table, "to"));
        AssertTells(table.Warnings, "row 3 is left out");
        AssertTells(table.Notes, "rows 6, 8");
    }

    [Fact]
    public void Read_LettersAndBreaksAcrossBuffers_AreWhole()
    {
        string rows = string.Concat(Enumerable.Repeat("東京é,9.5,50.25\r\n", 70_000));
        var layer = ReadCsv("name,lon,lat\r\n" + rows);
        Assert.Equal(70_001, layer.Features[^1].Number);
        Assert.Equal(["東京é"], Texts(layer, "name").Distinct());
        Assert.Same(layer.Features[0]["name"], layer.Features[1]["name"]);
        Assert.Empty(layer.Warnings);
    }

    [Fact]
    public void Read_StrayZeroByteAndFullWidthDigits_AreRead()
    {
        var site = ReadCsv(Header + "A\0B,９．５,５０.25,2").Features.Single();
        Assert.Equal("A\uFFFDB", site.Text("name"));
        AssertAt(9.5, 50.25, site);
    }

    [Fact]
    public void Read_BrokenWorkbookUnderTheNameOfACsv_IsNotReadAsText()
    {
        string path = Write("s.csv", Files.Zip(("xl/workbook.xml", [])));
        Assert.Contains("cannot be read", Assert.Throws<InputException>(() => GisFiles.Read(path, Sites)).Message);
    }

    [Fact]
    public void Read_ThousandsOfColumnsOfOneName_AreAllKept()
    {
        string more = string.Concat(Enumerable.Repeat(",v", 30_000));
        Assert.Equal("v_30000", ReadCsv($"lon,lat{more}\n9.5,50.25{more}").Fields[^1]);
    }

    [Fact]
    public void Read_TooManyRows_IsRefusedWithTheRemedy()
    {
        string rows = new StringBuilder().Insert(0, "1,2\n", 10_000_000).ToString();
        Assert.Contains("Keep only the rows", Assert.Throws<InputException>(() => ReadCsv("x,y\n" + rows)).Message);
    }

    [Fact]
    public void Read_Cancelled_Stops()
    {
        var options = Sites with { Cancellation = new CancellationToken(canceled: true) };
        string path = Write("p.csv", "from,to\nA,B");
        Assert.Throws<OperationCanceledException>(() => GisFiles.ReadTable(path, options, _ => true));
    }
}
