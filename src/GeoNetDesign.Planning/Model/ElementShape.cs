namespace GeoNetDesign.Planning.Model;

internal enum ElementShape
{
    /// <summary>An entry of a schedule, such as a splice.</summary>
    None,
    Point,
    Line,
    Area,
}
