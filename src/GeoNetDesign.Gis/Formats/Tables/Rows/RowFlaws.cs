namespace GeoNetDesign.Gis.Formats.Tables.Rows;

/// <summary>What was amiss with a row.</summary>
[Flags]
internal enum RowFlaws
{
    None = 0,
    FewerValues = 1,
    MoreValues = 2,
    StrayQuote = 4,
    ErrorValue = 8,

    /// <summary>Its values do not line up with the columns, so its feature has a fault and only the first.</summary>
    OutOfLine = 16,

    /// <summary>It has too few or too many values, and none that could be a coordinate.</summary>
    Prose = 32,

    StartsLikeComment = 64,
}
