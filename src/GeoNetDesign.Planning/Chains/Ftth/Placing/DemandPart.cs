using GeoNetDesign.Planning.Chains.Ftth.Earlier;
using GeoNetDesign.Solvers.Grouping;

namespace GeoNetDesign.Planning.Chains.Ftth.Placing;

/// <summary>Homes of one site that go to one cabinet. Most sites are a single part.</summary>
/// <param name="Site">Its position in the town's list.</param>
/// <param name="Homes">How many of the site's homes.</param>
/// <param name="CabinetNode">Where the planner gave the cabinets, the node of its own.</param>
internal readonly record struct DemandPart(int Site, int Homes, int CabinetNode = DemandPart.AnyCabinet)
{
    public const int AnyCabinet = Client.NoRequiredGroup;

    /// <summary>Where the planner gave the cabinets' areas instead, the number of its own.</summary>
    public int Area { get; init; } = GivenAreas.None;

    /// <summary>The earlier cabinet that the planner has given it to, if any.</summary>
    public EarlierCabinet? Cabinet { get; init; }

    /// <summary>Only parts with the same number may share a distribution point.</summary>
    public int RequiredGroup => CabinetNode == AnyCabinet ? Area : CabinetNode;

    /// <summary>
    /// A block with more homes than a cabinet holds is served in parts, all but the last of them full.
    /// </summary>
    public IEnumerable<DemandPart> Split(int capacity)
    {
        for (int left = Homes; left > 0; left -= capacity)
            yield return this with
            {
                Homes = Math.Min(capacity, left),
            };
    }
}
