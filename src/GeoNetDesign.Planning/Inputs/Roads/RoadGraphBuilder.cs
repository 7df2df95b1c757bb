using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>
/// Makes the solvers' graph. It adds laterals, drops roads that lead to no site, merges the rest into edges between
/// junctions, and splits those so that no edge is much longer than the spacing, which is in metres.
/// </summary>
internal sealed class RoadGraphBuilder(RoadNetwork roads, SettingValues settings, double spacing)
{
    /// <summary>Sites this close, in metres, share a node, and a site this close to a road is on it.</summary>
    public const double SamePlaceMetres = 0.5;

    private readonly double lateralFactor = settings.Get(TrenchSettings.LateralFactor);

    /// <summary>The usual cost of a metre of trench.</summary>
    public double TrenchCost { get; init; } = settings.Get(TrenchSettings.Cost);

    /// <summary>Whether a junction stays a node even if its side road leads to no site.</summary>
    public bool KeepsJunctions { get; init; }

    /// <param name="sites">Each site's attachment, or null if it joins no road.</param>
    public RoadGraph Build(IReadOnlyList<Attachment?> sites)
    {
        var withLaterals = new RoadsWithLaterals(roads, sites, TrenchCost, lateralFactor);
        return new RoadSimplifier(withLaterals, spacing).Simplify(KeepsJunctions);
    }
}
