using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Chains.Backbone.Resilience;

/// <summary>Where one cut would lose a site, or a pair.</summary>
/// <param name="WithoutWayRound">The metres of trench that all routes of one of its connections take.</param>
/// <param name="SideBySide">The stretches of other trenches where its main route runs beside its spare one.</param>
internal sealed record SiteExposure(double WithoutWayRound, List<LineStretch> SideBySide)
{
    /// <summary>Whether it also depends on a radio link.</summary>
    public bool IsOnRadio { get; init; }

    public double SideBySideMetres => SideBySide.Sum(stretch => stretch.Metres);

    public double Metres => Math.Round(WithoutWayRound + SideBySideMetres, 3);

    public bool IsProtected => Metres == 0 && !IsOnRadio;

    /// <summary>Null for a radio guest that depends on its link alone, since 0 would read as protected.</summary>
    public double? StatedMetres => Metres == 0 && IsOnRadio ? null : Metres;
}
