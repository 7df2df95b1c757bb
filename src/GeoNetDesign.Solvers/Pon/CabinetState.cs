namespace GeoNetDesign.Solvers.Pon;

/// <summary>A cabinet during the search. Its number is that of its tree of ducts.</summary>
/// <param name="Site">Where it stands.</param>
/// <param name="Source">The first node of its own tree.</param>
/// <param name="Feed">Its node in the feeder, or -1 while it has none.</param>
/// <param name="Homes">Those of its points.</param>
internal record struct CabinetState(CabinetSite Site, int Source, int Feed, int Homes)
{
    public readonly int Room => Site.Capacity - Homes;
}
