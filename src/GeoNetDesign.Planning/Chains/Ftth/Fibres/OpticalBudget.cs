using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Fibres;

/// <summary>
/// The last step of the chain, after <see cref="FibreAllocation"/>: works out the loss of each home from its fibre's
/// length and splices. <see cref="Optics"/> adds the splitter and the connectors. A home that loses more than the
/// budget is still served and breaks no rule. It gets a warning, and its cabinet a mark in the problems layer.
/// </summary>
internal static class OpticalBudget
{
    private const string Remedy = "Lower the split ratio, or add an exchange nearer to them.";

    /// <summary>Gives the network with the losses of its homes and sites.</summary>
    public static FtthNetwork Measure(AllocatedFibres fibres, Optics optics, Findings findings)
    {
        // There is one path for each home, in the same order.
        List<Home> homes = new(fibres.Paths.Count);
        foreach (var (home, path) in fibres.Network.Homes.Zip(fibres.Paths))
            homes.Add(home with { LossDb = optics.Loss(path.Metres, path.Splices) });

        var network = fibres.Network with { Homes = homes, Sites = WithLosses(fibres.Network.Sites, homes, optics) };
        var overBudget = homes.FindAll(home => optics.IsOverBudget(home.LossDb));
        if (overBudget.Count > 0)
        {
            Warn(overBudget, optics, findings);
            MarkCabinets(overBudget, network, findings);
        }
        return network;
    }

    /// <summary>A site states the loss of its worst home.</summary>
    private static List<FtthSite> WithLosses(IEnumerable<FtthSite> sites, List<Home> homes, Optics optics)
    {
        Dictionary<string, double> worstBySiteId = [];
        foreach (var home in homes)
            worstBySiteId[home.SiteId] = Math.Max(worstBySiteId.GetValueOrDefault(home.SiteId), home.LossDb);

        List<FtthSite> measured = [];
        foreach (var site in sites)
        {
            if (worstBySiteId.TryGetValue(site.Id, out double worst))
                measured.Add(site with { LossDb = worst, IsOverBudget = optics.IsOverBudget(worst) });
            else
                measured.Add(site);
        }
        return measured;
    }

    private static void Warn(List<Home> overBudget, Optics optics, Findings findings)
    {
        string homesLose = Spelling.Count(overBudget.Count, "home loses", "homes lose");
        double worst = overBudget.Max(home => home.LossDb);
        findings.Warn(
            $"{homesLose} more than the optical budget of {optics.MaxLoss:0.##} dB, the worst {worst:0.00} dB. {Remedy}"
        );
    }

    private static void MarkCabinets(List<Home> overBudget, FtthNetwork network, Findings findings)
    {
        var splitters = network.Splitters.ById();
        var cabinets = network.Cabinets.ById();
        foreach (var area in overBudget.GroupBy(home => splitters[home.SplitterId].CabinetId))
        {
            var cabinet = cabinets[area.Key];
            string homesAre = Spelling.Count(area.Count(), "home is", "homes are");
            double worst = area.Max(home => home.LossDb);
            findings.AddProblem(
                Severity.Error,
                $"At cabinet {cabinet.Id}, {homesAre} over the optical budget, at up to {worst:0.00} dB. {Remedy}",
                cabinet.Points[0]
            );
        }
    }
}
