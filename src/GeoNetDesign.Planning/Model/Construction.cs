namespace GeoNetDesign.Planning.Model;

/// <summary>How a stretch of route comes to be there.</summary>
internal enum Construction
{
    /// <summary>It is dug along a road.</summary>
    Dig,

    /// <summary>It is dug off the roads, as from a road to a site.</summary>
    Lateral,

    /// <summary>It is a duct, or a trench of an earlier phase.</summary>
    Existing,

    /// <summary>It is somebody else's fibre.</summary>
    Leased,

    /// <summary>It is bored or cut under a carriageway or a railway.</summary>
    Crossing,

    /// <summary>It hangs on poles.</summary>
    Aerial,
}
