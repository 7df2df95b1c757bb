using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Formats.Shapefiles;

/// <summary>Turns the patches of a shape in three dimensions into its footprint.</summary>
internal static class MultiPatch
{
    private enum PatchType
    {
        TriangleStrip = 0,
        TriangleFan = 1,
        OuterRing = 2,
        InnerRing = 3,
        FirstRing = 4,
        Ring = 5,
    }

    /// <summary>Returns null if a patch's type is not known.</summary>
    public static Part[]? ToFootprint(GeoPoint[][] patches, int[] typeCodes)
    {
        var types = Array.ConvertAll(typeCodes, code => (PatchType)code);
        if (!Array.TrueForAll(types, Enum.IsDefined))
            return null;

        var parts = new PartList { IsSurface = true };
        GeoPoint[]? firstRing = null;
        for (int i = 0; i < patches.Length; i++)
        {
            var points = patches[i];
            if (types[i] != PatchType.Ring)
                firstRing = types[i] == PatchType.FirstRing ? points : null;

            if (types[i] is PatchType.TriangleStrip or PatchType.TriangleFan)
                AddTriangles(points, types[i], parts);
            else
                AddRing(points, isHole: types[i] == PatchType.InnerRing || LiesWithin(points, firstRing), parts);
        }
        return parts.ToArray();
    }

    /// <summary>The format leaves open whether the rings after a first ring are its holes.</summary>
    private static bool LiesWithin(GeoPoint[] ring, GeoPoint[]? firstRing) =>
        firstRing is not null && ring != firstRing && Solids.Encloses(firstRing, ring);

    /// <summary>A strip joins each point to the two before it, and a fan to the one before and the first.</summary>
    private static void AddTriangles(GeoPoint[] points, PatchType type, PartList parts)
    {
        for (int i = 2; i < points.Length; i++)
        {
            var corner = type == PatchType.TriangleFan ? points[0] : points[i - 2];
            AddRing([corner, points[i - 1], points[i], corner], isHole: false, parts);
        }
    }

    private static void AddRing(GeoPoint[] ring, bool isHole, PartList parts)
    {
        if (!isHole)
            parts.StartPolygon();
        parts.Add(new Part(PartKind.Ring, ring));
    }
}
