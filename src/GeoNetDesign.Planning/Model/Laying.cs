namespace GeoNetDesign.Planning.Model;

/// <summary>Where a trench or span of a design for construction lies.</summary>
internal enum Laying
{
    /// <summary>In the footway or verge on one side of a street.</summary>
    Side,

    /// <summary>In a lane, track or pedestrian street, which has no sides.</summary>
    Lane,
    Bridge,
    Tunnel,

    /// <summary>Under a carriageway or a railway.</summary>
    Crossing,

    /// <summary>From the street to premises.</summary>
    LeadIn,

    /// <summary>From the street to a cabinet or an exchange.</summary>
    Spur,

    /// <summary>From the street to the foot of a pole, and up it.</summary>
    Riser,

    /// <summary>Between two poles.</summary>
    Span,

    /// <summary>From a pole to premises.</summary>
    FlownDrop,
}
