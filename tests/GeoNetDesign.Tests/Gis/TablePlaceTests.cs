using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Coordinates;
using GeoNetDesign.Gis.Formats.Tables.Cells;
using GeoNetDesign.Gis.Geometry;
using NetTopologySuite.IO;

namespace GeoNetDesign.Tests.Gis;

/// <summary>The ways in which a table's cells hold places.</summary>
public class TablePlaceTests : TableScratch
{
    private static readonly CrsDefinition BritishGrid = CrsTable.ByCode("EPSG:27700")!;

    public static TheoryData<string> OnePointInEveryForm()
    {
        var point = Files.Wkt("POINT (9 50)");
        var onGrid = Files.Wkt("SRID=25832;POINT (500000 5538630.7)");
        byte[] plain = new WKBWriter().Write(point);
        byte[] extended = new WKBWriter(ByteOrder.LittleEndian, handleSRID: true).Write(onGrid);
        byte[] bigEndian = new WKBWriter(ByteOrder.BigEndian, handleSRID: true, emitZ: true).Write(onGrid);
        byte[] blob = new GeoPackageGeoWriter().Write(onGrid);
        return
        [
            Convert.ToHexString(plain),
            Convert.ToHexString(extended),
            Convert.ToHexString(bigEndian),
            Convert.ToHexString(blob),
            "\\x" + Convert.ToHexStringLower(extended),
            "0x" + Convert.ToHexString(plain),
            $"X'{Convert.ToHexString(blob)}'",
            Convert.ToBase64String(plain),
            Convert.ToBase64String(extended),
            Convert.ToBase64String(bigEndian),
            Convert.ToBase64String(blob),
            "point zm (9 50 1 NaN)",
            "POINTM(9 50 1)",
            "MULTIPOINT (9 50)",
            "GEOMETRYCOLLECTION (POINT EMPTY, MULTIPOINT ((9e0 50)))",
            """{"geodesic":false,"type":"Point","coordinates":[9,50]}""",
            """{"type":"Feature","properties":{},"geometry":{"type":"Point","coordinates":[9,50]}}""",
            """{"type":"Point","crs":{"properties":{"name":"EPSG:25832"}},"coordinates":[500000,5538630.7]}""",
            "{'type': 'Point', 'coordinates': (9.0, 50.0)}",
            "50.000, 9.000",
            "50.0000,9.0000",
            "(50.0000, 9.0000)",
            "[50.0000 9.0000]",
            "50,0000; 9,0000",
            "50,0000, 9,0000",
            "50,0000 9,0000",
            "50.0° N, 9.0° E",
            "9°0'0\"E 50°0'0\"N",
            "N 50 0.000 E 9 0.000",
            "12 Main St\nTown\n(50.0000, 9.0000)",
            """{"lon": 9, "lat": 50}""",
        ];
    }

    [Theory]
    [MemberData(nameof(OnePointInEveryForm))]
    public void Read_PlaceInOneColumn_IsFoundUnderAnyNameOrByFlag(string cell)
    {
        string row = $"A,{Quoted(cell)}";
        AssertAt(9, 50, ReadCsv($"name,where\n{row}").Features.Single());
        AssertAt(9, 50, ReadCsv($"name,geom\n{row}").Features.Single());
        AssertAt(9, 50, ReadCsv(row).Features.Single());
        AssertAt(9, 50, ReadCsv($"name,where,x,y\n{row},1,2", Sites with { WktField = "where" }).Features.Single());
    }

    [Theory]
    [InlineData("location", "50.25, 9.5", 9.5, 50.25, "latitude or northing first, as is usual")]
    [InlineData("Lon/Lat", "9.5, 50.25", 9.5, 50.25, "longitude or easting first, as its name says")]
    [InlineData("coordonnees_xy", "9.5 50.25", 9.5, 50.25, "as its name says")]
    [InlineData("Latitude, Longitude", "50 15 0 9 30 0", 9.5, 50.25, "as its name says")]
    [InlineData("gps", "-113.5, 53.5", -113.5, 53.5, "longitude or easting first")]
    [InlineData("gps", "33.5S 70.5W", -70.5, -33.5, "as their letters say")]
    public void Read_PairInOneColumn_TellsItsOrder(string column, string cell, double x, double y, string note)
    {
        var layer = ReadCsv($"name;{column}\nA;{cell}");
        AssertAt(x, y, layer.Features.Single());
        AssertTells(layer.Notes, note);
    }

    [Fact]
    public void Read_PairInSquareBrackets_WarnsOfItsOrder() =>
        AssertTells(ReadCsv("name;coordinates\nA;[9.5, 50.25]").Warnings, "--swap-axes sites");

    [Fact]
    public void Read_ShapeAndItsMiddle_TakesTheShape()
    {
        string shape = Quoted("""{"coordinates": [[9, 50], [9.1, 50]], "type": "LineString"}""");
        var layer = ReadCsv($"Geo Point;Geo Shape\n50.00, 9.05;{shape}");
        Assert.Equal(PartKind.Line, layer.Features.Single().Parts.Single().Kind);
    }

    [Theory]
    [InlineData("name;price\nA;12,50", "no columns that look like coordinates")]
    [InlineData("name;size\nA;3, 4", "no columns that look like coordinates")]
    [InlineData("name;hash\nA;0101000000ffffffffffffffffffffff", "no columns that look like coordinates")]
    [InlineData("start;end\n50.25, 9.55;50.35, 9.65", "several columns of places")]
    public void Read_NoOrSeveralColumnsOfPlaces_IsRefused(string text, string says) =>
        Assert.Contains(says, Assert.Throws<InputException>(() => ReadCsv(text)).Message);

    [Theory]
    [InlineData("LINESTRING (1 2, 3", "cut short")]
    [InlineData("POINT (1 2) 3", "the end is expected")]
    [InlineData("LINESTRING (1,5 2,5, 3,5 4,5)", "a number is expected")]
    [InlineData("CIRCULARSTRING (0 0, 1 1)", "odd number")]
    [InlineData("01010000000000000000002240", "cut short")]
    [InlineData("{\"type\":\"Point\",\"coordinates\":[9,", "GeoJSON")]
    [InlineData("here", "is not well-known text")]
    public void Read_BadGeometry_SpoilsOnlyItsRow(string cell, string fault)
    {
        var layer = ReadCsv($"name,wkt\nA,{Quoted(cell)}\nB,NULL\nC,POINT (9 50)");
        Assert.Contains(fault, layer.Features[0].Fault);
        Assert.Null(layer.Features[1].Fault);
        AssertAt(9, 50, layer.Features[2]);
    }

    [Theory]
    [InlineData("CIRCULARSTRING Z (0 0 5, 100 100 5, 200 0 5)", "Line", 314.16)]
    [InlineData("COMPOUNDCURVE ((-50 0, 0 0), CIRCULARSTRING (0 0, 100 100, 200 0))", "Line", 364.16)]
    [InlineData("MultiCurveM ((0 0 1, 0 50 2), CircularStringM (0 0 1, 100 100 1, 200 0 1))", "Line Line", 364.16)]
    [InlineData("CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0, 100 100, 200 0), (200 0, 0 0)))", "Ring", 514.16)]
    [InlineData(
        "MULTISURFACE (CURVEPOLYGON (CIRCULARSTRING (0 0, 200 0, 0 0)), ((0 0, 3 0, 3 4)))",
        "Ring Ring",
        640.3
    )]
    [InlineData("TIN Z (((0 0 1, 3 0 1, 3 4 1, 0 0 1)))", "Ring", 12)]
    [InlineData("MULTIPOLYGON (((0 0, 30 0, 30 40, 0 0), (20 1, 23 1, 23 5, 20 1)), EMPTY)", "Ring Ring", 132)]
    public void WktParser_CurvesAndSurfaces_HaveTheirLength(string text, string kinds, double length)
    {
        static double Length(Part part) =>
            part.Points.Zip(part.Points[1..], (from, to) => double.Hypot(to.X - from.X, to.Y - from.Y)).Sum();

        var parts = WktParser.Parse(text).Parts;
        Assert.Equal(kinds, string.Join(' ', parts.Select(part => part.Kind)));
        Assert.Equal(length, parts.Sum(Length), 0.1);
    }

    [Fact]
    public void WktParser_LinesFromAnotherWriter_AreTheSame() => Files.Lines.Cases(200, lines =>
        {
            var points = WktParser.Parse(new WKTWriter(3).Write(lines)).Parts.SelectMany(part => part.Points);
            Assert.Equal(lines.Coordinates.Select(point => new GeoPoint(point.X, point.Y)), points);
        });

    [Theory]
    [InlineData("50 15 36", "9 30 0.0", 9.5, 50.26)]
    [InlineData("50:15:36", "-9:30:00", -9.5, 50.26)]
    [InlineData("-50-15-36,0", "009-30-00", 9.5, -50.26)]
    [InlineData("50-15-36N", "9-30-00W", -9.5, 50.26)]
    [InlineData("+50 15.6", "-0 30", -0.5, 50.26)]
    [InlineData("50d15m36s", "9d30'0\"W", -9.5, 50.26)]
    public void Read_DegreesAndMinutes_NeedNoSigns(string latitude, string longitude, double x, double y) =>
        AssertAt(x, y, ReadCsv($"lat;lon\n{latitude};{longitude}").Features.Single());

    [Theory]
    [InlineData("50 75 10")]
    [InlineData("2024-05-01")]
    [InlineData("50 15 36 E")]
    public void Read_NoAngle_IsAFault(string latitude) =>
        Assert.Contains("no coordinate", ReadCsv($"lat;lon\n{latitude};9.5\n50.5;9.5").Features[0].Fault);

    [Theory]
    [InlineData("460,050", "452,015")]
    [InlineData("460.050", "452.015")]
    [InlineData("460 050", "452\u202F015")]
    [InlineData("460'050", "452'015.0")]
    [InlineData("460,050", "452015")]
    [InlineData("460,050", "452,015.00")]
    [InlineData("460.050,00", "452.015")]
    [InlineData("4,60,050", "4,52,015")]
    public void Read_GridWithThousandsSeparators_IsInItsPlace(string easting, string northing)
    {
        var options = Sites with { DefaultCrs = BritishGrid };
        AssertAt(-1.08626, 53.96074, ReadCsv($"x,y\n\"{easting}\",\"{northing}\"", options).Features.Single());
        AssertAt(-1.08626, 53.96074, ReadCsv($"name;xy\nA;{easting} / {northing}", options).Features.Single());
    }

    [Fact]
    public void Read_ThousandsThatCouldBeDegrees_FollowTheSystemAndTheNames()
    {
        const string Row = "\n91,500;11,250";
        var onGrid = ReadCsv("x;y\n91500;11250", Sites with { Crs = BritishGrid }).Features[0].Parts[0].Points[0];
        var byDefault = Sites with { DefaultCrs = BritishGrid };
        AssertAt(onGrid.X, onGrid.Y, ReadCsv("x;y" + Row, Sites with { Crs = BritishGrid }).Features[0]);
        AssertAt(onGrid.X, onGrid.Y, ReadCsv("easting;northing" + Row, byDefault).Features[0]);
        AssertAt(91.5, 11.25, ReadCsv("lon;lat" + Row, byDefault).Features[0]);
        AssertTells(ReadCsv("x;y" + Row, byDefault).Warnings, "--sites-crs");

        Write("s.prj", "EPSG:27700");
        AssertAt(onGrid.X, onGrid.Y, ReadCsv("x;y" + Row).Features[0]);
    }

    [Fact]
    public void Read_GridWithDecimalsNearItsAxis_KeepsThem()
    {
        var options = Sites with { Crs = CrsTable.ByCode("EPSG:31256") };
        var expected = ReadCsv("x,y\n-123.4560,340000.125", options).Features[0].Parts[0].Points[0];
        AssertAt(expected.X, expected.Y, ReadCsv("x,y\n-123.456,340000.125", options).Features[0]);
    }

    [Fact]
    public void Read_MissingCoordinates_AreNoPlaceAndNoFault()
    {
        var layer = ReadCsv("name,lon,lat\nA,NA,NA\nB,9.5,NULL\nC,9.5,50.25");
        Assert.Equal([null, "lat is 'NULL', which is no coordinate", null], layer.Features.Select(row => row.Fault));
        Assert.Empty(layer.Features[0].Parts);
    }
}
