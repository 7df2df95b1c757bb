namespace GeoNetDesign.Planning.Model;

/// <summary>A part of a straight stretch, and what digging it meets.</summary>
/// <param name="From">Where it starts, as a share of the stretch from 0 to 1.</param>
/// <param name="To">Where it ends, likewise.</param>
/// <param name="ForbiddenBy">The first obstacle that forbids it, if any does.</param>
/// <param name="Factor">Multiplies the cost of digging it.</param>
/// <param name="ExtraPerMetre">Is added to the cost of each metre.</param>
internal readonly record struct ObstaclePiece(
    double From,
    double To,
    Obstacle? ForbiddenBy,
    double Factor,
    double ExtraPerMetre
)
{
    /// <summary>A whole stretch that meets nothing.</summary>
    public static ObstaclePiece Unobstructed => new(From: 0, To: 1, ForbiddenBy: null, Factor: 1, ExtraPerMetre: 0);

    /// <summary>A whole stretch that runs along a line to keep out of.</summary>
    public static ObstaclePiece Along(Obstacle line) => Unobstructed.Meeting(line);

    /// <summary>The same piece, inside one more area or along one more line.</summary>
    public ObstaclePiece Meeting(Obstacle obstacle) =>
        this with
        {
            ForbiddenBy = ForbiddenBy ?? (obstacle.IsForbidden ? obstacle : null),
            Factor = Factor * (obstacle.Factor ?? 1),
            ExtraPerMetre = ExtraPerMetre + (obstacle.Surcharge ?? 0),
        };
}
