using CsCheck;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Tests.Gis;

public class GeometryTests
{
    private static readonly Gen<GeoPoint> Corners = Gen.Select(Gen.Int[0, 300], Gen.Int[0, 300], (x, y) =>
        new GeoPoint(x / 100.0, y / 100.0)
    );

    private static readonly Gen<Box> Boxes = Gen.Select(Corners, Gen.Int[0, 20], BoxAt);

    // The lengths are GeographicLib's.
    [Theory]
    [InlineData(-113.494, 53.5358, -114.057, 51.0458, 279717.1800)]
    [InlineData(10, 50, 10.009, 50.009, 1190.9706)]
    [InlineData(179.99, -16.8, -179.99, -16.8, 2131.9626)]
    [InlineData(0, 0, 90, 0, 10018754.1714)]
    [InlineData(2.35, 48.85, 151.2, -33.87, 16957405.5428)]
    [InlineData(15, 78, 15.02, 78.001, 477.5957)]
    [InlineData(5, 5, 5, 5, 0.0000)]
    public void Distance_KnownLines_IsRightToAMillimetre(double x1, double y1, double x2, double y2, double metres) =>
        Assert.Equal(metres, Geodesic.Distance(new(x1, y1), new(x2, y2)), 0.001);

    [Fact]
    public void BoxIndex_RandomBoxes_AnswersAsALinearScanDoes()
    {
        var cases = Gen.Select(Boxes.Array[0, 700], Boxes);
        cases.Cases(200, test =>
        {
            var (boxes, query) = test;
            var index = new BoxIndex(boxes.Length, i => boxes[i]);
            AssertFindsTouching(index, boxes, query);
            AssertFindsNearest(index, boxes, query.Centre);
        });
    }

    [Fact]
    public void Inside_BuildingAroundACourtyard_IsInTheBuilding()
    {
        GeoPoint[] outer = [new(0, 0), new(10, 0), new(10, 10), new(0, 10), new(0, 0)];
        GeoPoint[] yard = [new(1, 1), new(6, 1), new(6, 9), new(1, 9), new(1, 1)];
        Assert.Equal(new GeoPoint(8, 5), Part.PointInside([outer, yard]));
    }

    private static Box BoxAt(GeoPoint corner, int size) =>
        Box.Enclosing(corner, new GeoPoint(corner.X + size / 100.0, corner.Y + size / 200.0));

    private static void AssertFindsTouching(BoxIndex index, Box[] boxes, Box query)
    {
        List<int> found = [];
        index.Touching(query, found);
        var expected = Enumerable.Range(0, boxes.Length).Where(i => boxes[i].Touches(query));
        Assert.Equal(expected, found.Order());
    }

    private static void AssertFindsNearest(BoxIndex index, Box[] boxes, GeoPoint point)
    {
        const double Limit = 30_000;
        var plane = LocalPlane.At(60);
        var withinLimit = Enumerable.Range(0, boxes.Length).Where(i => DistanceTo(i) <= Limit);
        int expected = withinLimit.OrderBy(DistanceTo).FirstOrDefault(-1);
        Assert.Equal(expected, index.Nearest(point, plane, Limit, DistanceTo).Item);

        // Every third box is left out.
        double DistanceTo(int i) => i % 3 == 0 ? double.PositiveInfinity : plane.Distance(point, boxes[i].Centre);
    }
}
