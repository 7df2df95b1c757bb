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
        double Loss(LightPath path, double attenuation) =>
            optics.Loss(path.Metres, path.Splices, path.IsSplitAtPoint, attenuation);
        OltPort Describe(IEnumerable<LightPath> paths) =>
            new(paths.Min(path => path.Metres), optics.AttenuationFor(paths.Min(path => Loss(path, attenuation: 0))));
        var ports = fibres.Paths.GroupBy(path => path.FirstSplitterId).ToDictionary(paths => paths.Key, Describe);

        // There is one path for each home, in the same order.
        List<Home> homes = new(fibres.Paths.Count);
        HashSet<string> outOfReach = [];
        foreach (var (home, path) in fibres.Network.Homes.Zip(fibres.Paths))
        {
            var port = ports[path.FirstSplitterId];
            homes.Add(home with { LossDb = Loss(path, port.Attenuation) });
            if (optics.IsOutOfReach(path.Metres, port.NearestMetres))
                outOfReach.Add(home.SiteId);
        }

        Splitter Attenuated(Splitter splitter) =>
            splitter with
            {
                AttenuationDb = ports.GetValueOrDefault(splitter.Id).Attenuation,
            };
        var network = fibres.Network with
        {
            Homes = homes,
            Sites = WithLosses(fibres.Network.Sites, homes, outOfReach, optics),
            Splitters = [.. fibres.Network.Splitters.Select(Attenuated)],
        };
        WarnOfReach(network, findings);
        if (homes.Count(home => home.LossDb < optics.LeastLoss) is > 0 and int tooBright)
            findings.Warn(
                $"{Spelling.Count(tooBright, "home loses", "homes lose")} less than the {optics.LeastLoss:0.##} dB "
                    + $"that class {optics.ClassName} needs. "
                    + "An estimate orders no attenuators; --detail construction does."
            );
        var overBudget = homes.FindAll(home => optics.IsOverBudget(home.LossDb));
        if (overBudget.Count > 0)
        {
            Warn(overBudget, optics, findings);
            MarkCabinets(overBudget, network, findings);
        }
        return network;
    }

    /// <summary>A site states the loss of its worst home.</summary>
    private static List<FtthSite> WithLosses(
        IEnumerable<FtthSite> sites,
        List<Home> homes,
        HashSet<string> outOfReach,
        Optics optics
    )
    {
        Dictionary<string, double> worstBySiteId = [];
        foreach (var home in homes)
            worstBySiteId[home.SiteId] = Math.Max(worstBySiteId.GetValueOrDefault(home.SiteId), home.LossDb);

        List<FtthSite> measured = [];
        foreach (var site in sites)
        {
            if (worstBySiteId.TryGetValue(site.Id, out double worst))
                measured.Add(
                    site with
                    {
                        LossDb = worst,
                        IsOverBudget = optics.IsOverBudget(worst),
                        IsOutOfReach = outOfReach.Contains(site.Id),
                    }
                );
            else
                measured.Add(site);
        }
        return measured;
    }

    private static void WarnOfReach(FtthNetwork network, Findings findings)
    {
        const string Beyond =
            "beyond optics.reach or optics.differential_reach. Add an exchange nearer to them, "
            + "or choose optics that reach further.";
        var sites = network.Sites.Where(site => site.IsOutOfReach).ToList();
        if (sites.Count == 0)
            return;
        findings.Warn($"{Spelling.Count(sites.Count, "site lies", "sites lie")} {Beyond}");
        var cabinets = network.Cabinets.ById();
        foreach (var (cabinetId, count) in sites.CountBy(site => site.CabinetId))
            findings.AddProblem(
                Severity.Error,
                $"At cabinet {cabinetId}, {Spelling.Count(count, "site lies", "sites lie")} {Beyond}",
                cabinets[cabinetId].Points[0]
            );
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

    /// <summary>The shortest fibre on an OLT port, and the attenuator that the port needs.</summary>
    private readonly record struct OltPort(double NearestMetres, double Attenuation);
}
