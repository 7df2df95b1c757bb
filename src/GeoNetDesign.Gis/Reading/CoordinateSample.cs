using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Reading;

/// <summary>
/// The first points of up to 500 features, spread evenly through a layer. A layer is judged by most of them, so that a
/// stray feature is reported alone and does not condemn the file.
/// </summary>
internal sealed class CoordinateSample
{
    private const int MaxPoints = 500;

    public CoordinateSample(Feature[] features)
    {
        var withGeometry = Array.FindAll(features, feature => feature.Parts.Length > 0);
        int step = withGeometry.Length / MaxPoints + 1;
        for (int i = 0; i < withGeometry.Length; i += step)
            Points.Add(withGeometry[i].Parts[0].Points[0]);
    }

    public List<GeoPoint> Points { get; } = [];

    /// <summary>A point to show in a message.</summary>
    public string Example => Format(Points[0]);

    public bool LooksLikeDegrees => Mostly(FitsDegrees);

    public bool LooksLikeSwappedDegrees => !LooksLikeDegrees && Mostly(point => FitsDegrees(Swap(point)));

    /// <summary>
    /// Whether over a tenth of the points, and two more, have impossible latitudes, while all fit when swapped. A
    /// swapped layer that straddles 90° of longitude looks like this.
    /// </summary>
    public bool LooksPartlySwapped
    {
        get
        {
            int beyondPoles = Points.Count(IsBeyondPole);
            return 10 * beyondPoles > Points.Count + 20 && Points.TrueForAll(point => FitsDegrees(Swap(point)));
        }
    }

    public static GeoPoint Swap(GeoPoint point) => new(point.Y, point.X);

    public static string Format(GeoPoint point) => $"({point.X:0.#####}, {point.Y:0.#####})";

    public static bool IsBeyondPole(GeoPoint point) => Math.Abs(point.Y) > 90;

    public bool Mostly(Func<GeoPoint, bool> condition) => 2 * Points.Count(condition) > Points.Count;

    private static bool FitsDegrees(GeoPoint point) => point.X is >= -181 and <= 360 && Math.Abs(point.Y) <= 90;
}
