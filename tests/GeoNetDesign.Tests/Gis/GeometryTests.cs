using CsCheck;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Tests.Gis;

public class GeometryTests
{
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
        var point = Gen.Select(Gen.Int[0, 300], Gen.Int[0, 300], (x, y) => new GeoPoint(x / 100.0, y / 100.0));
        var box = Gen.Select(point, Gen.Int[0, 20], (p, size) =>
            Box.Of(p, new(p.X + size / 100.0, p.Y + size / 200.0))
        );
        Gen.Select(box.Array[0, 700], box)
            .Cases(200, test =>
            {
                var (boxes, query) = test;
                var index = new BoxIndex(boxes.Length, i => boxes[i]);
                List<int> found = [];
                index.Touching(query, found);
                Assert.Equal(Enumerable.Range(0, boxes.Length).Where(i => boxes[i].Touches(query)), found.Order());

                var plane = LocalPlane.At(60);
                double To(int i) =>
                    i % 3 == 0 ? double.PositiveInfinity : plane.Distance(query.Centre, boxes[i].Centre);
                int nearest = Enumerable
                    .Range(0, boxes.Length)
                    .Where(i => To(i) <= 30_000)
                    .OrderBy(To)
                    .FirstOrDefault(-1);
                Assert.Equal(nearest, index.Nearest(query.Centre, plane, 30_000, To).Item);
            });
    }

    [Fact]
    public void Inside_BuildingAroundACourtyard_IsInTheBuilding()
    {
        GeoPoint[] outer = [new(0, 0), new(10, 0), new(10, 10), new(0, 10), new(0, 0)],
            yard = [new(1, 1), new(6, 1), new(6, 9), new(1, 9), new(1, 1)];
        Assert.Equal(new GeoPoint(8, 5), Part.Inside([outer, yard]));
    }
}
