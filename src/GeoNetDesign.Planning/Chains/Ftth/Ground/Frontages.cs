using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>The routes that a branch may leave from: sides and lanes that reach an exchange.</summary>
internal sealed class Frontages
{
    private readonly int[] segments;
    private readonly RoadNetwork streets;
    private readonly GroundBuilder ground;
    private readonly Surroundings surroundings;

    public Frontages(RoadNetwork streets, IReadOnlySet<int> components, GroundBuilder ground, Surroundings surroundings)
    {
        this.streets = streets;
        this.ground = ground;
        this.surroundings = surroundings;

        // A duct beside the street will do as well, but not one under it.
        bool MayBeLeft(int segment) =>
            components.Contains(streets.ComponentOf(segment))
            && streets.LineOf(segment) is { IsEnclosed: false, Works.Laying: not Laying.Crossing } line
            && (!line.IsOffRoad || (line.Status.IsExisting && !IsUnderCarriageway(ground.ShapeOf(segment))));
        segments = [.. Enumerable.Range(0, streets.Segments.Length).Where(MayBeLeft)];
        Index = new FlatIndex(segments.Select(ground.ShapeOf));
    }

    private Frontages(Frontages all, int[] segments)
    {
        streets = all.streets;
        ground = all.ground;
        surroundings = all.surroundings;
        this.segments = segments;
        Index = new FlatIndex(segments.Select(ground.ShapeOf));
    }

    /// <summary>Its numbers are not those of the ground's segments.</summary>
    public FlatIndex Index { get; }

    /// <summary>The ground's segment that has a number in the <see cref="Index"/>.</summary>
    public int SegmentOf(int frontage) => segments[frontage];

    /// <summary>The same without the ducts that follow no street. It is this very object if there are none.</summary>
    public Frontages WithoutDucts()
    {
        int[] onStreets = Array.FindAll(segments, segment => !streets.LineOf(segment).IsOptional);
        return onStreets.Length == segments.Length ? this : new Frontages(this, onStreets);
    }

    public bool LeavesDuct(Branch branch) => streets.LineOf(branch.Segment).IsOptional;

    public bool IsClear(FlatSegment line) => surroundings.IsClear(line) && ground.MayDig(line);

    /// <summary>The shortest straight branch to a place that has nothing in its way, or null.</summary>
    public Branch? BranchTo(FlatPoint place, double longest)
    {
        FlatSegment LineFrom(int frontage) => new(Index[frontage].NearestTo(place), place);
        var nearestFirst = Index.Near(place, longest).OrderBy(frontage => Index[frontage].DistanceTo(place));
        var clear = nearestFirst.Where(frontage => IsClear(LineFrom(frontage)));
        return clear.Select(frontage => new Branch(segments[frontage], [LineFrom(frontage).A, place])).FirstOrDefault();
    }

    private bool IsUnderCarriageway(FlatSegment line)
    {
        const double NearMetres = 10;
        if (surroundings.CentreLines.Nearest(line.Middle, NearMetres) is not { } centre)
            return false;
        return surroundings.CentreLines[centre].DistanceTo(line.Middle)
            < surroundings.CarriagewayOf(centre).WidthMetres / 2;
    }
}
