using GeoNetDesign.Planning.Chains.Backbone.Catalogues;
using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Rules;

/// <summary>The spans' fibres must lie in cables or leases, and cables must meet in a housing.</summary>
internal sealed class CableRules(BackboneNetwork network, Verifier verifier)
{
    public void Check(BackboneCatalogue catalogue)
    {
        const string Rule = "every fibre lies in a cable";
        verifier.RequireFibresInCables(network.Spans, span => span.FibresUsed, network.Cables, Rule);
        CheckFibresInUse();
        verifier.RequireOnTrenches(network.Closures);
        if (catalogue.IsSpliced)
            CheckSplices();
        CheckLeasedCables();
        CheckStrands();
    }

    private void CheckFibresInUse()
    {
        var ofSpans = Verifier.SumByTrench(network.Spans, span => span.FibresUsed);
        var ofCables = Verifier.SumByTrench(network.Cables, cable => cable.FibresUsed);
        foreach (var trench in network.Trenches)
        {
            bool areAllLit = ofCables.GetValueOrDefault(trench.Id) <= ofSpans.GetValueOrDefault(trench.Id);
            verifier.Require(areAllLit, "a cable's fibres in use are those of spans", trench);
        }
    }

    private void CheckSplices()
    {
        var housings = network.Closures.Concat<NodeElement>(network.Shelters);
        var housed = housings.Select(housing => housing.Node).ToHashSet();

        // Cables that lie side by side on one stretch do not meet each other at its ends.
        var oneForEachStretch = network.Cables.DistinctBy(cable => string.Join(',', cable.TrenchIds));
        foreach (var ends in oneForEachStretch.SelectMany(EndsOf).GroupBy(end => end.Node))
        {
            if (ends.Count() > 1)
                verifier.Require(
                    housed.Contains(ends.Key),
                    "cables meet in a shelter or a closure",
                    ends.First().Cable
                );
        }
    }

    private static CableEnd[] EndsOf(BackboneCable cable) => [new(cable, cable.FromNode), new(cable, cable.ToNode)];

    private static bool IsLease(Trench trench) => trench.Construction == Construction.Leased;

    private void CheckLeasedCables()
    {
        var trenches = network.Trenches.ById();
        foreach (var cable in network.Cables)
        {
            var followed = cable.TrenchIds.Where(trenches.ContainsKey).Select(id => trenches[id]);
            bool agrees = followed.All(trench => IsLease(trench) == cable.IsLeased);
            verifier.Require(agrees, "just the cables on a lease are leased", cable);
            if (agrees && cable.IsLeased)
            {
                bool hasItsStrands = followed.All(trench => trench.Strands == cable.Fibres);
                verifier.Require(hasItsStrands, "a leased cable has the strands of its lease", cable);
            }
        }
    }

    private void CheckStrands()
    {
        Dictionary<string, double> fibresByTrench = [];
        foreach (var span in network.Spans)
        {
            foreach (string trenchId in span.TrenchIds)
                fibresByTrench[trenchId] = fibresByTrench.GetValueOrDefault(trenchId) + span.FibresUsed;
        }

        foreach (var trench in network.Trenches.Where(trench => !IsLease(trench)))
            verifier.Require(trench is { Lease: "", Strands: null }, "only a lease has a name and strands", trench);
        foreach (var lease in network.Trenches.Where(IsLease))
        {
            double used = fibresByTrench.GetValueOrDefault(lease.Id);
            bool fits = used <= (lease.Strands ?? 0);
            verifier.Require(fits, "a lease is used within its strands", lease, () => $"{used} of {lease.Strands}");
        }
    }

    private readonly record struct CableEnd(BackboneCable Cable, string Node);
}
