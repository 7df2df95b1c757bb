using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>One line of the road file, with what its attributes mean for digging along it.</summary>
/// <param name="Points">Its shape.</param>
/// <param name="Level">Its layer: 0 on the ground, and positive above it.</param>
/// <param name="IsEnclosed">Whether it is a bridge or a tunnel, which nothing can join from the side.</param>
/// <param name="PriceFactor">Multiplies the trench cost.</param>
internal sealed record RoadLine(GeoPoint[] Points, int Level = 0, bool IsEnclosed = false, double PriceFactor = 1)
{
    /// <summary>It has several if it is made of several streets.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

    /// <summary>Some stretch of it is a bridge or a tunnel, so no line that crosses it is known to meet it.</summary>
    public bool ChangesLevel { get; init; }

    /// <summary>Its file gives each of its ends a level. See <see cref="EndLevels"/>.</summary>
    public bool HasEndLevels { get; init; }

    /// <summary>Its source has a shared vertex at every junction, so two such lines meet nowhere else.</summary>
    public bool HasEveryJunction { get; init; }

    /// <summary>It is not the public's, so a trench in it needs a wayleave.</summary>
    public bool IsPrivate { get; init; }

    /// <summary>No building fronts a motorway.</summary>
    public bool IsMotorway { get; init; }

    /// <summary>It is a duct or a kept trench that follows no road, or the link from one to a road.</summary>
    public bool IsOffRoad { get; init; }

    /// <summary>Off the roads, it is the planner's line itself, and not a link or a lateral.</summary>
    public bool IsOwnRoute { get; init; }

    /// <summary>It is a duct off the roads that the planner offers, or the link from one to a road.</summary>
    public bool IsForDuct { get; init; }

    /// <summary>Whether it is there only for a duct that the design is free to pass over.</summary>
    public bool IsOptional => IsForDuct && !Status.IsKept;

    /// <summary>Null unless it holds a duct, whose price has then replaced its own.</summary>
    public Digging? Digging { get; init; }

    /// <summary>What a metre costs on top of the trench cost times the factor.</summary>
    public double ExtraPerMetre { get; init; }

    public RouteStatus Status { get; init; }

    public RoadProfile Profile { get; init; } = RoadProfile.Unknown;

    /// <summary>Null for a centre line.</summary>
    public Works? Works { get; init; }

    /// <summary>Whether the two lines join where they cross or touch.</summary>
    public bool MeetsAtGrade(RoadLine other) =>
        Level == other.Level && IsInTheOpen && other.IsInTheOpen && !(HasEveryJunction && other.HasEveryJunction);

    /// <summary>A line with a duct, as it would be without that.</summary>
    public RoadLine WithoutDuct() =>
        this with
        {
            PriceFactor = Digging!.Value.Factor,
            ExtraPerMetre = Digging.Value.ExtraPerMetre,
            Digging = null,
            Status = Status with { IsExisting = false },
            Works = Works is null ? null : Works with { FreeWays = null },
        };

    private bool IsInTheOpen => !IsEnclosed && !ChangesLevel;
}
