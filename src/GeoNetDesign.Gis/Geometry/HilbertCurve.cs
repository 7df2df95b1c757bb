namespace GeoNetDesign.Gis.Geometry;

/// <summary>A curve that visits every cell of a square grid, and keeps close cells mostly close together.</summary>
internal static class HilbertCurve
{
    private const int BitsPerAxis = 16;
    private const int LastCell = (1 << BitsPerAxis) - 1;

    // Bounds without an area must not cause a division by zero.
    private const double SmallestSide = 1e-12;

    /// <summary>How far along the curve a point lies, on a grid that covers the bounds.</summary>
    public static uint Position(GeoPoint point, in Box bounds)
    {
        double side = Math.Max(Math.Max(bounds.Width, bounds.Height), SmallestSide);
        uint x = (uint)(LastCell * (point.X - bounds.West) / side);
        uint y = (uint)(LastCell * (point.Y - bounds.South) / side);
        return Position(x, y);
    }

    private static uint Position(uint x, uint y)
    {
        uint position = 0;
        for (int bit = BitsPerAxis - 1; bit >= 0; bit--)
        {
            uint right = (x >> bit) & 1;
            uint up = (y >> bit) & 1;
            uint quadrant = (3 * right) ^ up;
            position = (position << 2) | quadrant;

            // In the lower half the curve turns: it is mirrored if on the right, and then its axes are swapped.
            // Masks of all ones or all zeros keep the loop free of branches.
            uint lower = up - 1;
            uint mirror = lower & (0 - right);
            uint swap = (x ^ y) & lower;
            x ^= mirror ^ swap;
            y ^= mirror ^ swap;
        }
        return position;
    }
}
