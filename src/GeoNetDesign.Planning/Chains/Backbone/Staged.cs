using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Joint;
using GeoNetDesign.Solvers.Relay;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>A backbone from its two stages, which keeps every rule but has no spare routes yet.</summary>
internal sealed record Staged(
    Traffic Traffic,
    Connection[] Connections,
    Solved<RelayNetwork> Route,
    Equipped Equipped,
    TimeSpan Routing
)
{
    private const double RouteShareOfTime = 0.8;
    private const int MostRounds = 3;

    /// <summary>With radio, the wired design is pruned and routed anew for as long as that saves.</summary>
    public static Staged Of(BackboneInput region, BackboneMethod method, SearchBudget effort)
    {
        var (whole, radio) = (region.Problem(), region.Prices.Radio);
        long CostOf(Staged staged) => staged.Equipped.Cost + staged.Traffic.Links.Count * Units.Money(radio.Cost);
        var best = First(region, whole, method, effort.Share(radio.Range > 0 ? 0.3 : 1));
        for (int round = 1; round <= MostRounds && radio.Range > 0 && !effort.Hurry.IsCancellationRequested; round++)
        {
            var traffic = new RadioChoice(region, best).Pruned();
            if (
                traffic == best.Traffic
                || Tried(() => Wired(region, whole, traffic, method, effort.Share(0.6))) is not { } pruned
                || CostOf(pruned) >= CostOf(best)
            )
                break;
            best = pruned with { Routing = best.Routing + pruned.Routing };
        }
        return best;
    }

    /// <summary>A site off the roads hangs on its nearest host. Only a design without it shows which hosts can bear the link's delay.</summary>
    private static Staged First(
        BackboneInput region,
        JointBackboneProblem whole,
        BackboneMethod method,
        SearchBudget effort
    )
    {
        var traffic = region.Traffic;
        try
        {
            return Wired(region, whole, traffic, method, effort);
        }
        catch (NoDesignException) when (traffic.Links.Count > 0)
        {
            var hosts = RadioHosts.OnTime(
                region,
                Wired(region, whole, traffic with { Links = [] }, method, effort.Share(0.5))
            );
            RadioLink[] links =
            [
                .. traffic.Links.Select(link => link with { Host = hosts.Of(link.Guest).FirstOrDefault(link.Host) }),
            ];
            if (links.SequenceEqual(traffic.Links))
                throw;
            return Wired(region, whole, traffic with { Links = links }, method, effort);
        }
    }

    private static Staged? Tried(Func<Staged> design)
    {
        try
        {
            return design();
        }
        catch (NoDesignException)
        {
            return null;
        }
    }

    /// <summary>A lease that turns out too small may be better left out than worked round, so both are tried.</summary>
    private static Staged Wired(
        BackboneInput region,
        JointBackboneProblem whole,
        Traffic traffic,
        BackboneMethod method,
        SearchBudget effort
    )
    {
        HashSet<int> shunned = [];
        Staged? best = null;
        NoDesignException? refusal = null;
        long? bound = null;
        var routing = TimeSpan.Zero;
        for (
            int round = 0, before = -1;
            shunned.Count > before && (best is null || (round < MostRounds && !effort.IsSpent()));
            round++
        )
        {
            before = shunned.Count;
            var share = effort.Share(whole.InPlace?.Any(fibres => fibres.IsLeased) == true ? 0.6 : 1);
            var (route, took) = share.Time(() =>
                RouteStage.Solve(region, whole, traffic, shunned, method.Route, share.Share(RouteShareOfTime))
            );
            (bound, routing) = (round == 0 ? route.LowerBound : bound, routing + took);
            effort.Report("Equipping", 0);
            var stage = new EquipStage(region, whole, traffic, route.Solution);
            try
            {
                var (connections, equipped) = stage.Solve(method.Equip, share);
                best =
                    equipped.Cost >= best?.Equipped.Cost
                        ? best
                        : new(traffic, connections, route with { LowerBound = bound }, equipped, routing);
            }
            catch (NoDesignException unequipped)
            {
                refusal ??= unequipped;
            }
            shunned.UnionWith(stage.Overloaded);
        }
        return (best ?? throw refusal!) with { Routing = routing };
    }
}
