using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Model.Business;

namespace GeoNetDesign.Planning.Chains.Ftth.Business;

/// <summary>All that has to be built before the homes of one cabinet have service.</summary>
/// <param name="Cabinet">The cabinet.</param>
/// <param name="Homes">The new homes that it passes.</param>
/// <param name="Own">What is its alone: itself, its points and drops, and its share of the exchange.</param>
/// <param name="Works">
/// The trenches and cables on its homes' way, as positions in <see cref="CostLayout.Works"/>.
/// </param>
internal sealed record CabinetNeeds(Cabinet Cabinet, int Homes, Outlay Own, IReadOnlySet<int> Works)
{
    public static List<CabinetNeeds> List(CostLayout layout, NewHomes homes)
    {
        var network = layout.Network;
        var exchangeShares = layout.ShareExchanges(homes);
        var points = network.DistributionPoints.ToLookup(point => point.CabinetId);
        var drops = network.Drops.ToLookup(drop => drop.PointId);
        var distribution = network.Cables.ToLookup(
            cable => cable.CabinetId,
            cable => layout.Cables.PositionOf(cable.Id)
        );

        CabinetNeeds Gather(Cabinet cabinet)
        {
            var ownDrops = points[cabinet.Id].SelectMany(point => drops[point.Id]).ToList();
            double toPass = cabinet.Cost + exchangeShares[cabinet.Id] + points[cabinet.Id].Sum(point => point.Cost);
            var own = new Outlay(toPass, ToConnect: ownDrops.Sum(drop => drop.Cost));

            int[] cables = [.. cabinet.CableIds.SelectMany(layout.Cables.WayBack), .. distribution[cabinet.Id]];
            var routes = ownDrops.Concat<Route>(cables.Select(cable => layout.Cables.Cables[cable]));
            var trenches = routes.SelectMany(route => route.TrenchIds).Select(layout.Trenches.PositionOf);
            HashSet<int> works = [.. trenches, .. cables.Select(layout.WorkOfCable)];
            return new CabinetNeeds(cabinet, homes.At(cabinet), own, works);
        }
        return [.. network.Cabinets.Select(Gather)];
    }
}
