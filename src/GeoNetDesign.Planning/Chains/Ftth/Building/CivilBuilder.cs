using GeoNetDesign.Planning.Chains.Ftth.Ground;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Building;

/// <summary>
/// Adds to a network its ducts, chambers and poles, and then the slack and the labels that follow from them.
/// </summary>
internal sealed class CivilBuilder(
    CivilPlan plan,
    TownGround ground,
    TrenchPlan trenches,
    FtthOptions options,
    Pricing pricing
)
{
    public FtthNetwork AddTo(FtthNetwork network)
    {
        var built = network with
        {
            Ducts = LayDucts(),
            Chambers = PlaceChambers(),
            Poles = ListPoles(network.Trenches),
            Buildings = ground.Surroundings.Outlines,
            Carriageways = ground.Surroundings.Carriageways,
        };
        var slack = new Slack(built, options.Materials);
        var sites = built.Sites.ById();
        double SlackOf(FtthCable cable) =>
            plan.SlackInPlace.TryGetValue(cable.Id, out double laid) ? laid : slack.Of(cable);
        Drop Complete(Drop drop) =>
            drop with
            {
                SlackMetres = slack.Of(drop),
                Terminals = sites[drop.SiteId].Homes ?? 0,
            };
        built = built with
        {
            Cables = [.. built.Cables.Select(cable => pricing.Price(cable with { SlackMetres = SlackOf(cable) }))],
            Drops = [.. built.Drops.Select(drop => pricing.Price(Complete(drop)))],
        };
        return TrenchContents.Describe(built);
    }

    private List<DuctSection> LayDucts()
    {
        var sizes = options.Materials.Ducts;
        List<DuctSection> ducts = [];
        foreach (var run in plan.DuctRuns)
        {
            int left = plan.MostWaysIn(run);
            // A street's duct has a way to spare for the next house, which a single microduct has not.
            bool isToSite = plan.Roads.RouteCostOf(run.Edges[0]).IsLateral;
            foreach (var offer in sizes.SeveralHolding(left, leastSize: isToSite ? 1 : 2))
            {
                int used = Math.Min(left, sizes.RoomIn(offer.Size));
                left -= used;
                trenches.AddRoute(ducts, "DU", run, new DuctSection { Ways = offer.Size, WaysUsed = used });
            }
        }
        return ducts.ConvertAll(pricing.Price);
    }

    private List<Chamber> PlaceChambers()
    {
        List<Chamber> chambers = [];
        foreach (var (node, type) in plan.Chambers)
            trenches.AddAtNode(chambers, "CH", node, pricing.Price(new Chamber { Type = type }));
        foreach (int node in plan.FurtherHandholes)
            trenches.AddAtNode(chambers, "CH", node, pricing.Price(new Chamber { Type = ChamberType.Handhole }));
        return chambers;
    }

    /// <summary>A pole is used if a trench or a span ends at it.</summary>
    private List<Pole> ListPoles(IReadOnlyList<Trench> all)
    {
        var byNode = all.SelectMany(
                trench => new[] { trench.FromNode, trench.ToNode },
                (trench, node) => KeyValuePair.Create(node, trench)
            )
            .ToLookup(end => end.Key, end => end.Value);
        List<Pole> poles = [];
        foreach (var (node, site) in ground.Poles)
        {
            if (trenches.FindNodeId(node) is not { } id || !byNode.Contains(id))
                continue;
            int drops = byNode[id].Count(trench => trench.Laying == Laying.FlownDrop);
            var pole = new Pole
            {
                Name = site.Name,
                IsNew = site.IsNew,
                SiteCost = site.Cost,
                Drops = drops,
            };
            trenches.AddAtNode(poles, "PO", node, pricing.Price(pole));
        }
        return poles;
    }
}
