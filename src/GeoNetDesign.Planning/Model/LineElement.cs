namespace GeoNetDesign.Planning.Model;

/// <summary>An element with a length.</summary>
internal abstract record LineElement : NetworkElement
{
    /// <summary>Geodesic, without slack.</summary>
    public double Metres { get; init; }

    /// <summary>Whether it is this long, allowing for each edge's length being rounded to a millimetre.</summary>
    public bool IsAsLongAs(double metres)
    {
        double tolerance = 0.001 * Points.Length + 1e-7 * Metres;
        return Math.Abs(metres - Metres) <= tolerance;
    }
}
