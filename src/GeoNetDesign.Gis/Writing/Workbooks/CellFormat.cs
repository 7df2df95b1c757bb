namespace GeoNetDesign.Gis.Writing.Workbooks;

/// <summary>How a cell is shown.</summary>
internal enum CellFormat
{
    General,
    Heading,
    Integer,
    TwoDecimals,

    /// <summary>Marks a value that the reader is meant to change.</summary>
    Input,
}
