using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Model;

/// <summary>
/// Anything that a network lists: a trench, a cabinet, a site, a splice. It does not change once made.
/// </summary>
internal abstract record Element
{
    /// <summary>
    /// One point for a place and several for a line. Empty where there is no place, or none is known.
    /// </summary>
    public GeoPoint[] Points { get; init; } = [];

    /// <summary>How a message names it.</summary>
    public abstract string Label { get; }
}
