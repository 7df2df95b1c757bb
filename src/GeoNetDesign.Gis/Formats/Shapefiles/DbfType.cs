namespace GeoNetDesign.Gis.Formats.Shapefiles;

/// <summary>The type of a dBASE column, as the letter that the file holds. Other letters are read as text.</summary>
internal enum DbfType
{
    Text = 'C',
    Number = 'N',
    Float = 'F',
    BinaryInteger = 'I',
    Logical = 'L',
    Date = 'D',
}
