namespace GeoNetDesign.Gis.Features;

/// <summary>What a layer holds, or what is wanted of a file that may hold several layers.</summary>
internal enum GeometryKind
{
    Lines,

    /// <summary>Points or outlines.</summary>
    Places,

    /// <summary>Rows without geometry.</summary>
    Table,

    /// <summary>Lines if there are any, and otherwise places.</summary>
    Anything,

    /// <summary>Lines or places, so that the user must choose if there are both.</summary>
    Either,
}
