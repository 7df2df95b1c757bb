namespace GeoNetDesign.Gis.Styling;

internal enum Symbol
{
    Line,
    DashedLine,
    Circle,
    Square,
    Diamond,
    Triangle,
    Star,
    Cross,

    /// <summary>A polygon, tinted so that what lies under it shows through, with a solid outline.</summary>
    Fill,
}
