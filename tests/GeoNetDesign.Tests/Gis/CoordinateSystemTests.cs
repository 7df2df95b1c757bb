using System.Globalization;
using CsCheck;
using GeoNetDesign.Gis.Coordinates;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Tests.Gis;

public class CoordinateSystemTests
{
    private static readonly List<Dictionary<string, string>> Points = Scratch.TableAt(
        Path.Combine(Scratch.Repository, "tests/GeoNetDesign.Tests/Gis/crs-points.csv")
    );

    public static TheoryData<string> Codes => [.. Points.Select(row => row["epsg"]).Where(code => code != "27200")];

    [Theory]
    [MemberData(nameof(Codes))]
    public void ToWgs84_ByCodeAndByEsriWording_AgreesWithProj(string code)
    {
        var row = Points.Single(row => row["epsg"] == code);
        GeoPoint At(string x, string y) =>
            new(double.Parse(row[x], CultureInfo.InvariantCulture), double.Parse(row[y], CultureInfo.InvariantCulture));
        CrsDefinition[] definitions = [CrsTable.ByCode("EPSG:" + code)!, WktCrs.Read(row["esri_wkt"])];
        foreach (var definition in definitions)
        {
            var place = CoordinateSystem.From(definition).ToWgs84(At("x", "y"));
            Assert.InRange(Geodesic.Distance(place, At("lon", "lat")), 0, 3);
        }
    }

    [Fact]
    public void From_ProjectionThatIsNotSupported_Refuses() =>
        Assert.Contains(
            "nzmg",
            Assert.Throws<NotSupportedException>(() => CoordinateSystem.From(CrsTable.ByCode("EPSG:27200")!)).Message
        );

    [Fact]
    public void From_ControlPointMissed_Refuses()
    {
        var british = CrsTable.ByCode("EPSG:27700")!;
        Assert.Throws<NotSupportedException>(() => CoordinateSystem.From(british with { Unit = 1.0001 }));
    }

    [Fact]
    public void From_EveryListedEpsgSystem_ReproducesItsControlPointsWithFewExceptions()
    {
        var systems = CrsTable
            .All.Where(system =>
                system.Code!.StartsWith("EPSG", StringComparison.Ordinal) && system.Datum.Shifts.Length > 0
            )
            .ToList();
        var refused = systems
            .Where(system => Record.Exception(() => CoordinateSystem.From(system)) is NotSupportedException)
            .ToList();
        Assert.True(
            systems.Count > 5000 && refused.Count < systems.Count / 100,
            string.Join(' ', refused.Select(system => $"{system.Code}:{system.Method}"))
        );
    }

    [Theory]
    [InlineData("urn:ogc:def:crs:EPSG::2154", "EPSG:2154")]
    [InlineData("urn:ogc:def:crs:EPSG:6.9:2154", "EPSG:2154")]
    [InlineData("http://www.opengis.net/def/crs/EPSG/0/25832", "EPSG:25832")]
    [InlineData("epsg 900913", "EPSG:3857")]
    [InlineData("27700", "EPSG:27700")]
    [InlineData("ESRI:102001", "ESRI:102001")]
    [InlineData("urn:ogc:def:crs:OGC:1.3:CRS84", "EPSG:4326")]
    [InlineData("urn:ogc:def:crs:EPSG::5555", "EPSG:25832")]
    [InlineData("EPSG:7415", "EPSG:28992")]
    [InlineData("EPSG:4937", "EPSG:4258")]
    [InlineData("EPSG:9707", "EPSG:4326")]
    [InlineData("EPSG:25832+5783", "EPSG:25832")]
    [InlineData("urn:ogc:def:crs,crs:EPSG::27700,crs:EPSG::5701", "EPSG:27700")]
    [InlineData("EPSG:999999", null)]
    public void ByCode_UsualSpellings_FindTheSystem(string text, string? code) =>
        Assert.Equal(code, CrsTable.ByCode(text)?.Code);

    [Theory]
    [InlineData("Position Vector transformation", 1)]
    [InlineData("Coordinate Frame rotation", -1)]
    public void Read_BoundCrs_AppliesItsShift(string method, int sign)
    {
        string wkt = $"""
            BOUNDCRS[SOURCECRS[PROJCRS["own",BASEGEOGCRS["own",DATUM["own",ELLIPSOID["Bessel",6377397.155,299.1528128]]],
            CONVERSION["own",METHOD["Transverse Mercator"],PARAMETER["Longitude of natural origin",9],
            PARAMETER["False easting",3500000]],CS[Cartesian,2],LENGTHUNIT["metre",1]]],
            TARGETCRS[GEOGCRS["WGS 84",DATUM["WGS 84",ELLIPSOID["WGS 84",6378137,298.257223563]]]],
            ABRIDGEDTRANSFORMATION["own",METHOD["{method}"],PARAMETER["X-axis translation",598.1],
            PARAMETER["Y-axis translation",73.7],PARAMETER["Z-axis translation",418.2],
            PARAMETER["X-axis rotation",{sign * 0.202}],PARAMETER["Y-axis rotation",{sign * 0.045}],
            PARAMETER["Z-axis rotation",{sign * -2.455}],PARAMETER["Scale difference",1.0000067]]]
            """;

        var place = CoordinateSystem.From(WktCrs.Read(wkt)).ToWgs84(new(3_500_000, 5_540_000));

        // As PROJ places it.
        Assert.InRange(Geodesic.Distance(place, new(8.998960567, 49.996339929)), 0, 0.02);
    }

    [Fact]
    public void LineToWgs84_LongStraightOnAGrid_StaysOnThatStraight()
    {
        var system = CoordinateSystem.From(CrsTable.ByCode("EPSG:3400")!);
        var line = system.LineToWgs84([new(400_000, 6_000_000), new(460_000, 6_000_000)]);
        var onIt = system.ToWgs84(new(417_000, 6_000_000));
        var plane = LocalPlane.At(onIt.Y);
        var distances = line.Zip(line.Skip(1), (start, end) => plane.DistanceToSegment(onIt, start, end));
        Assert.InRange(distances.Min(), 0, 0.05);
        Assert.True(plane.DistanceToSegment(onIt, line[0], line[^1]) > 50);
    }

    [Fact]
    public void Read_DamagedWkt_IsUnderstoodOrAFormatError() =>
        Gen.Select(
                Gen.Int[0, Points.Count - 1],
                Gen.Int[0, 1000],
                Gen.Int[0, 30],
                Gen.OneOfConst("", "[", "]", ",", "\"", "-", "0", "1e400")
            )
            .Cases(1500, test =>
            {
                var (row, position, removedLength, inserted) = test;
                string wkt = Points[row]["esri_wkt"];
                int start = position % wkt.Length;
                int end = Math.Min(wkt.Length, start + removedLength);
                string damaged = wkt[..start] + inserted + wkt[end..];
                var failure = Record.Exception(() => CoordinateSystem.From(WktCrs.Read(damaged)).ToWgs84(new(1, 1)));
                Assert.True(failure is null or FormatException or NotSupportedException, failure?.ToString());
            });
}
