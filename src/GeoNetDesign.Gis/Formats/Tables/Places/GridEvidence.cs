namespace GeoNetDesign.Gis.Formats.Tables.Places;

/// <summary>What is known of a table's coordinates besides their values.</summary>
internal enum GridEvidence
{
    /// <summary>Nothing speaks for a grid.</summary>
    None,

    /// <summary>The user named a grid for files that state no system, which may have been meant for another.</summary>
    Possible,

    Grid,
    Degrees,
}
