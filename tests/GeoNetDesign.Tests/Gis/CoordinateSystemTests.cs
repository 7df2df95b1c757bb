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
    [InlineData("EPSG:999999", null)]
    public void ByCode_UsualSpellings_FindTheSystem(string text, string? code) =>
        Assert.Equal(code, CrsTable.ByCode(text)?.Code);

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
