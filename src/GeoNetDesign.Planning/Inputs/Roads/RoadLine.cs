using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>A route of somebody else's fibre, and how many strands of it are on offer.</summary>
internal sealed record Lease(string Name, int Strands);

/// <summary>Whether a stretch is a duct that is there, and what the planner keeps it as, if at all.</summary>
internal readonly record struct RouteStatus(bool IsExisting, string? KeptAs, bool IsLocked)
{
    public bool IsKept => KeptAs is not null;

    /// <summary>The route that it is a part of, if it is fibre to lease and no trench.</summary>
    public Lease? Lease { get; init; }
}

/// <summary>One line of the road file, with what its attributes mean for digging along it.</summary>
/// <param name="Points">Its shape.</param>
/// <param name="Level">Its layer: 0 on the ground, above it positive.</param>
/// <param name="Enclosed">Whether it is a bridge or a tunnel, which nothing can join from the side.</param>
/// <param name="PriceFactor">Multiplies the trench cost.</param>
internal sealed record RoadLine(GeoPoint[] Points, int Level = 0, bool Enclosed = false, double PriceFactor = 1)
{
    public string Name { get; init; } = "";

    /// <summary>No building fronts one.</summary>
    public bool IsMotorway { get; init; }

    /// <summary>A duct or a kept trench that follows no road, or its link to one.</summary>
    public bool IsOffRoad { get; init; }

    /// <summary>What a metre costs beside the trench cost times the factor.</summary>
    public double ExtraPerMetre { get; init; }

    public RouteStatus Status { get; init; }

    public bool Meets(RoadLine other) => Level == other.Level && !Enclosed && !other.Enclosed;
}

/// <summary>A straight piece of a line, between two vertices.</summary>
internal readonly record struct Segment(int A, int B, int Line)
{
    public bool EndsAt(int vertex) => A == vertex || B == vertex;
}
