using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Planning.Inputs.Buildings;

/// <summary>What one record of the sites tells of a building.</summary>
internal sealed record BuildingRecord(Site Site, RecordKind Kind)
{
    // A house has at most so many storeys, and so has a hall.
    private const double LowRiseStoreys = 2.5;

    public BuildingUse? Use { get; init; }

    /// <summary>The homes or lines that it states.</summary>
    public double? Stated { get; init; }

    /// <summary>In square metres, and 0 for a point.</summary>
    public double Footprint { get; init; }

    /// <summary>As it states them, or from its height.</summary>
    public double? Storeys { get; init; }

    /// <summary>The square metres of floor that it states.</summary>
    public double? FloorArea { get; init; }

    /// <summary>Whether its source says that the outline is a building's, and so no parcel or district.</summary>
    public bool IsTaggedAsBuilding { get; init; }

    /// <summary>
    /// Whether it is an address beside a layer of buildings, which tells only of the one that it lies in.
    /// </summary>
    public bool NeedsOutline { get; init; }

    public bool IsOutline => Footprint > 0;

    /// <summary>Whether it states no more storeys than a house has.</summary>
    public bool MayBeLowRise => !(Storeys > LowRiseStoreys);
}
