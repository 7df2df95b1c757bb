using System.Globalization;
using System.Text;
using CsCheck;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Tests.Gis;

public class TableTests : Scratch
{
    [Theory]
    [InlineData("name,lon,lat\nSète,3.5,-43.25\n")]
    [InlineData("Sites for 2026\n\nNAME;Latitude;Longitude;\r\n;;;\r\nSète;-43,25;3,5;\r\n\r\n")]
    [InlineData("sep=;\nname;X;Y\n Sète ; 3,500 ; -43,250\nname;X;Y\n")]
    [InlineData("name\tSite lon (WGS84)\tSite lat (WGS84)\nSète\t3.5\t\u221243.25")]
    [InlineData("name,x,y,lng,lat\r\"Sète\",700000,6200000,\"3,5\",\"-43,25\"")]
    [InlineData("name|POINT_X|POINT_Y\nSète|3°30'00\"E|43°15'S")]
    [InlineData("name,WKT\nSète,\"POINT Z (3.5 -43.25 9)\"")]
    [InlineData("name,shape,lon,lat\nSète,round,3.5,-43.25")]
    [InlineData("name;geom\nSète;\"SRID=3857;POINT(389618.2178 -5350102.1435)\"")]
    public void Csv_AsPeopleSaveIt_GivesTheSameSiteInEveryEncoding(string text)
    {
        Encoding[] encodings =
        [
            new UTF8Encoding(false),
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            new UnicodeEncoding(false, false),
            TextDecoding.Western,
        ];
        foreach (var encoding in encodings.Where(encoding => encoding.GetString(encoding.GetBytes(text)) == text))
        {
            var site = Read(Write("s.csv", [.. encoding.GetPreamble(), .. encoding.GetBytes(text)])).Features.Single();
            Assert.Equal("Sète", site.Values[0].Value);
            Assert.InRange(Geodesic.Distance(new(3.5, -43.25), site.Parts.Single().Points[0]), 0, 0.02);
        }
    }

    [Fact]
    public void Csv_OneStrayByteInUtf8_SpoilsOnlyItself()
    {
        var layer = Read(Write("s.csv", [.. "name,x,y\nSaint-Jérôme,1,2\nA"u8, 0xFF, .. ",3,4"u8]));
        Assert.Equal(["Saint-Jérôme", "A\uFFFD"], layer.Features.Select(site => site.Text("name")));
        Assert.Single(layer.Warnings);
    }

    [Fact]
    public void Csv_ChosenCodePage_IsUsedOnlyWhereTheTextIsNotUtf8()
    {
        var cyrillic = TextDecoding.Named("1251")!;
        var options = new ReadOptions("sites", GeometryKind.Places) { Encoding = cyrillic };
        foreach (var written in new[] { cyrillic, Encoding.UTF8 })
        {
            string path = Write("s.csv", written.GetBytes("name,x,y\nТверь,1,2"));
            Assert.Equal("Тверь", GisFiles.Read(path, options).Features[0].Text("name"));
        }
    }

    [Theory]
    [InlineData("name,lon,lat\nA,3,5,43,25", "row 2 has 5 values under 3")]
    [InlineData("A,3.5,43.25\nB,3.6,43.3", "--x-field")]
    [InlineData("from_lon,from_lat,to_lon,to_lat\n1,2,3,4", "several pairs")]
    [InlineData("lon,lat,gbps\n3,43,\"1,250\"", "row 2: gbps is '1,250', which may be")]
    [InlineData("lon;lat;gbps\n3;43;1.250", "row 2: gbps is '1.250', which may be")]
    [InlineData("lon;lat;gbps\n3.5;43.25;1,250", "row 2: gbps is '1,250', which may be")]
    [InlineData("lon,lat,gbps\n3.1,43,-1", "row 2: gbps is -1")]
    [InlineData("x,y\n500000,5540000", "--crs")]
    [InlineData("x,y\n53.5,-113.5", "swapped")]
    [InlineData("", "is empty")]
    public void Csv_AmbiguousOrWrong_NamesTheCause(string text, string says) =>
        Geonet("inspect", Write("s.csv", text)).Fails(2, "s.csv", says);

    [Fact]
    public void Csv_Flags_OverrideTheUsualNames()
    {
        string path = Write("s.csv", "x,y,north_m,east_m\n1,2,5540000,500000");
        string[] flags = ["--x-field", "EAST_M", "--y-field", "north_m", "--crs", "EPSG:25832", "--json"];
        var box = Geonet(["inspect", path, .. flags]).Succeeds().Json["bbox"]!;
        Assert.Equal(9, (double)box[0]!, 1e-6);
    }

    [Fact]
    public void Xlsx_TitleRowsAndASecondSheet_GivesTheSitesWithTheirRowNumbers()
    {
        Dictionary<string, object?>[] Rows(params object?[][] rows) =>
            [.. rows.Select(row => row.Index().ToDictionary(cell => $"c{cell.Index}", cell => cell.Item))];
        var sheets = new Dictionary<string, object>
        {
            ["Notes"] = Rows(["Read me"]),
            ["Sites"] = Rows(
                ["Plan", null, null, null],
                [null, null, null, null],
                ["ID", "Lat", "Long", "Name"],
                [17, 43.25, "3,5", "Sète"],
                [18, "#N/A", 3, "Lost"]
            ),
        };
        MiniExcelLibs.MiniExcel.SaveAs(At("s.xlsx"), sheets, printHeader: false);
        var sites = Read(At("s.xlsx")).Features;
        Assert.Equal(
            (4, "17", new GeoPoint(3.5, 43.25)),
            (sites[0].Number, sites[0].Text("ID"), sites[0].Parts[0].Points[0])
        );
        Assert.Equal("Lat is '#N/A', which is no coordinate", sites[1].Fault);
    }

    [Fact]
    public void Xlsx_ChartSheetAndAFormattedCellFarBelow_IsRead() =>
        Assert.Equal(new GeoPoint(3, 4), Read(WorkbookSpanning("A1:B90000")).Features.Single().Parts[0].Points[0]);

    [Fact]
    public void Xlsx_SheetThatClaimsOverAThousandColumns_IsRead() =>
        Assert.Equal(new GeoPoint(3, 4), Read(WorkbookSpanning("A1:ALM90000")).Features.Single().Parts[0].Points[0]);

    [Fact]
    public void NumberStyle_RandomColumns_ReadRightOrAreCalledAmbiguous() =>
        Gen.Select(
                Gen.Select(Gen.Long[-3_000_000, 3_000_000], Gen.Int[0, 4]).Array[1, 4],
                Gen.OneOfConst(".,", ",.", ", ", ".'"),
                Gen.Bool
            )
            .Cases(2000, test =>
            {
                var (numbers, marks, isGrouped) = test;
                var format = new NumberFormatInfo
                {
                    NumberDecimalSeparator = marks[..1],
                    NumberGroupSeparator = marks[1..],
                };
                List<double> values = [];
                List<string> texts = [];
                foreach (var (digits, decimals) in numbers)
                {
                    double value = digits / Math.Pow(10, decimals);
                    values.Add(value);
                    texts.Add(value.ToString((isGrouped ? "N" : "F") + decimals, format));
                }
                AssertReadOrAmbiguous(values, texts, pointMayGroup: marks == ",.");
            });

    private static void AssertReadOrAmbiguous(List<double> values, List<string> texts, bool pointMayGroup)
    {
        var style = NumberStyle.ShownBy(texts) with { PointMayGroup = pointMayGroup };
        foreach (var (value, text) in values.Zip(texts))
        {
            if (!style.IsAmbiguous(text))
                Assert.Equal(value, style.Read(text)!.Value, 1e-9);
        }
    }

    private static SourceLayer Read(string path) => GisFiles.Read(path, new("sites", GeometryKind.Places));

    private string WorkbookSpanning(string span)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        string workbook =
            $"<workbook xmlns='{Main}' xmlns:r='{Links}'><sheets>"
            + "<sheet name='Sites' sheetId='1' r:id='a'/><sheet name='Chart' sheetId='2' r:id='b'/>"
            + "</sheets></workbook>";
        string relationships =
            "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
            + "<Relationship Id='a' Target='/xl/worksheets/sheet1.xml'/>"
            + "<Relationship Id='b' Target='/xl/chartsheets/sheet1.xml'/></Relationships>";
        string sites =
            $"<worksheet xmlns='{Main}'><dimension ref='{span}'/><sheetData>"
            + "<row r='1'><c r='A1' t='str'><v>x</v></c><c r='B1' t='str'><v>y</v></c></row>"
            + "<row r='2'><c r='A2'><v>3</v></c><c r='B2'><v>4</v></c></row>"
            + "<row r='90000'><c r='A90000'/></row></sheetData></worksheet>";
        byte[] zip = Files.Zip(
            ("xl/workbook.xml", Encoding.UTF8.GetBytes(workbook)),
            ("xl/_rels/workbook.xml.rels", Encoding.UTF8.GetBytes(relationships)),
            ("xl/worksheets/sheet1.xml", Encoding.UTF8.GetBytes(sites)),
            ("xl/worksheets/sheet2.xml", Encoding.UTF8.GetBytes($"<worksheet xmlns='{Main}'/>"))
        );
        return Write("s.xlsx", zip);
    }
}
