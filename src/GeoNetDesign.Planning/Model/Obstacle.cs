using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Model;

/// <summary>An area or a line to keep out of. Without a factor or a surcharge it is forbidden.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="IsArea">Whether its lines are the closed rings of an area.</param>
/// <param name="Lines">Its shape.</param>
/// <param name="Factor">Multiplies the cost of digging in the area or along the line.</param>
/// <param name="Surcharge">Is paid for each metre in the area or along the line, and for each crossing of it.</param>
internal sealed record Obstacle(string Name, bool IsArea, GeoPoint[][] Lines, double? Factor, double? Surcharge)
{
    private const double SquareSideMetres = 1;

    public bool IsForbidden => Factor is null && Surcharge is null;

    /// <summary>Further lines of it that are known to follow a street: its sides, and the line as drawn.</summary>
    public GeoPoint[][] StreetLines { get; init; } = [];

    public static Obstacle ForbiddenLine(string name, GeoPoint[] line) =>
        new(name, IsArea: false, [line], Factor: null, Surcharge: null);

    /// <summary>A small forbidden area around a place.</summary>
    public static Obstacle ForbiddenSquare(string name, GeoPoint place)
    {
        var box = LocalPlane.At(place.Y).Grow(Box.Enclosing(place, place), SquareSideMetres / 2);
        GeoPoint[] ring =
        [
            new(box.West, box.South),
            new(box.East, box.South),
            new(box.East, box.North),
            new(box.West, box.North),
            new(box.West, box.South),
        ];
        return new Obstacle(name, IsArea: true, [ring], Factor: null, Surcharge: null);
    }

    /// <summary>The same terms for one line only.</summary>
    public Obstacle WithLine(GeoPoint[] line) => this with { Lines = [line], StreetLines = [] };

    /// <summary>The same, with its longitudes within half a turn of a meridian.</summary>
    public Obstacle Around(double meridian) =>
        this with
        {
            Lines = Array.ConvertAll(Lines, line => line.Around(meridian)),
            StreetLines = Array.ConvertAll(StreetLines, line => line.Around(meridian)),
        };
}
