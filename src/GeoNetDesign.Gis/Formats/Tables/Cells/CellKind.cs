namespace GeoNetDesign.Gis.Formats.Tables.Cells;

internal enum CellKind
{
    /// <summary>Nothing, or a word for a missing value.</summary>
    Empty,
    Text,
    Integer,

    /// <summary>A number with decimals, or an angle.</summary>
    Decimal,

    /// <summary>A geometry, or both coordinates of a point.</summary>
    Place,
}
