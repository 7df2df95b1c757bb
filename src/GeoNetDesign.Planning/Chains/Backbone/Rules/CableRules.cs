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
        if (catalogue.IsSpliced)
            CheckSplices();
        CheckLeasedCables();
        CheckStrands();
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

        foreach (var lease in network.Trenches.Where(IsLease))
        {
            double used = fibresByTrench.GetValueOrDefault(lease.Id);
            bool fits = used <= (lease.Strands ?? 0);
            verifier.Require(fits, "a lease is used within its strands", lease, () => $"{used} of {lease.Strands}");
        }
    }

    private readonly record struct CableEnd(BackboneCable Cable, string Node);
}
