namespace GeoNetDesign.Planning.Model;

/// <summary>Why something cannot be built just as it is drawn.</summary>
internal enum Conflict
{
    /// <summary>It is dug under a building.</summary>
    Building,

    /// <summary>It cuts a carriageway or a railway and is no crossing, or it stands in one.</summary>
    Carriageway,

    /// <summary>It stands too close to a junction.</summary>
    Junction,
}
