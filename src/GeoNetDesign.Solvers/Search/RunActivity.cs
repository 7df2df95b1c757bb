namespace GeoNetDesign.Solvers.Search;

/// <summary>What a run is busy with, for reporting its progress.</summary>
internal enum RunActivity
{
    Reading,
    JoiningRoads,
    AttachingSites,
    PlacingMultiplexers,
    GroupingPremises,
    PlacingCabinets,
    Routing,
    Searching,
    Comparing,
    WeighingShelters,
    Bundling,
    ChoosingHubs,
    Equipping,
    Covering,
    LayingCables,
    Bounding,
    Protecting,
    Revising,
    Verifying,
    Writing,
    Branching,
    Proving,
    Repairing,
    Improving,
}
