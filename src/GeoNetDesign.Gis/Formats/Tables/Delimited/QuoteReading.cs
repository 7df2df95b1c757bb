namespace GeoNetDesign.Gis.Formats.Tables.Delimited;

/// <summary>How to read a value that starts with a quotation mark, but does not end with its match.</summary>
internal enum QuoteReading
{
    /// <summary>It is not read: the line is refused.</summary>
    Strict,

    /// <summary>As strictly, but a mark inside it has a backslash before it, as MySQL and many scripts write.</summary>
    Backslashes,

    /// <summary>It runs on to the delimiter after its second quotation mark, as in "Rose, the" Cottage.</summary>
    RunsOn,

    /// <summary>Its closing mark was forgotten, so it ends at the first delimiter.</summary>
    Unclosed,
}
