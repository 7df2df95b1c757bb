namespace GeoNetDesign.Planning.Inputs.Roads;

internal enum TopologyFixKind
{
    /// <summary>A vertex of one line lay on another line, and the two were joined there.</summary>
    Junction,

    /// <summary>Two lines crossed without a shared vertex, and were given one.</summary>
    Crossing,

    /// <summary>A line ended just short of another, and a new segment joins them.</summary>
    Gap,

    /// <summary>A crossing was left apart, because of a bridge, a tunnel or the setting.</summary>
    Overpass,
}
