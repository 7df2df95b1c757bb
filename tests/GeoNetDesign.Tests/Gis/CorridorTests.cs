using GeoNetDesign.Gis.Geometry;
using NetTopologySuite.Geometries;

namespace GeoNetDesign.Tests.Gis;

public class CorridorTests
{
    [Fact]
    public void Join_AcrossAThirdPieceOfTheSameOwner_LeavesNoOverlap()
    {
        // The third piece reaches between the others, and its place is too far away for a corridor of its own.
        Territory[] pieces =
        [
            Piece(new Envelope(0, 20, 0, 20), new FlatPoint(10, 10)),
            Piece(new Envelope(80, 100, 0, 20), new FlatPoint(90, 10)),
            Piece(new Envelope(40, 60, 5, 400), new FlatPoint(50, 390)),
        ];

        var joined = Corridors.Join(pieces, CancellationToken.None);

        Assert.Equal(2, joined.Count);
        Assert.Equal(0, joined[0].Shape.ClippedTo(joined[1].Shape).Area, 0.01);
    }

    private static Territory Piece(Envelope box, FlatPoint place) =>
        new(Owner: 0, (Polygon)GeometryFactory.Default.ToGeometry(box), [place]);
}
