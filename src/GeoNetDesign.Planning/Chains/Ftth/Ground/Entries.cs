using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>Lays the buried lead-ins, and keeps for each site the vertices at which it may be entered.</summary>
/// <param name="destinations">By site. Null for one that is not served.</param>
/// <param name="ground">Is given the lead-ins.</param>
/// <param name="frontages">What they leave from.</param>
internal sealed class Entries(IReadOnlyList<Destination?> destinations, GroundBuilder ground, Frontages frontages)
{
    private readonly List<int>[] vertices = [.. destinations.Select(_ => new List<int>())];

    public IReadOnlyList<Destination?> Destinations => destinations;

    public PointPremises Points { get; } = new(destinations);

    public List<int> this[int site] => vertices[site];

    /// <summary>An exchange has one entry, so that no route passes through it.</summary>
    public void AddLeadIns(
        IReadOnlyList<Attachment?> attachments,
        IReadOnlySet<int> hubs,
        Surroundings surroundings,
        SearchBudget budget
    )
    {
        var streets = frontages.WithoutDucts();
        var finder = new LeadInFinder(streets, Points, surroundings);
        var fromDucts = new DuctLeadIns(frontages, streets, Points, surroundings);
        List<Branch> Find(int site)
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            if (destinations[site] is not { } premises || attachments[site] is null)
                return [];
            var tap = attachments[site]!.Value.Tap;
            var found = finder.Find(premises, tap.Metres);
            found.AddRange(fromDucts.Find(premises, tap.Metres));
            if (found.Count > 0)
                return found;

            // The lead-in that is in place comes with the kept branches.
            if (attachments[site]!.Value.IsInPlaceOnly)
                return [];

            // The design marks this one as a conflict if it has to take it. Premises right on a duct need no digging.
            var straight = premises.LineFrom(surroundings.Map.ToMetres(tap.Point));
            bool isOnDuct = tap.Metres <= RoadGraphBuilder.SamePlaceMetres && !ground.MayDig(straight);
            return [new Branch(tap.Segment, [straight.A, isOnDuct ? straight.A : straight.B])];
        }

        List<OwnLeadIn> shortest = [];
        foreach (var (site, leadIns) in Trials.All(destinations.Count, budget, Find).Index())
        {
            if (leadIns.Count == 0)
                continue;
            if (hubs.Contains(site))
            {
                AddSpurs(site, leadIns, fromDucts);
                continue;
            }
            shortest.Add(new OwnLeadIn(site, destinations[site]!, leadIns[0], Add(site, leadIns[0], Laying.LeadIn)));
            foreach (var other in leadIns.Skip(1))
                Add(site, other, Laying.LeadIn);
        }

        var shared = new SharedLeadIns(shortest, ground, frontages, Points);
        foreach (
            var (own, branch) in shortest.Zip(Trials.All(shortest.Count, budget, each => shared.Find(shortest[each])))
        )
        {
            if (branch is not null)
                Add(own.Site, branch, Laying.LeadIn);
        }
    }

    /// <summary>An exchange beside a duct is entered from that, and from its street at the same place.</summary>
    private void AddSpurs(int site, List<Branch> leadIns, DuctLeadIns fromDucts)
    {
        if (fromDucts.FindStreetSpur(leadIns) is not { } fromStreet)
        {
            Add(site, leadIns[0], Laying.Spur);
            return;
        }
        Add(site, leadIns[^1], Laying.Spur);
        ground.Join(ground.Tap(fromStreet.Segment, fromStreet.Points[0]), vertices[site][^1], Laying.Spur);
    }

    /// <summary>Gives the ground's new segments.</summary>
    private int[] Add(int site, Branch branch, Laying laying)
    {
        int first = ground.Segments.Count;
        int tap = ground.Tap(branch.Segment, branch.Points[0]);
        vertices[site].Add(ground.Extend(tap, branch.Points.Skip(1), laying));
        return [.. Enumerable.Range(first, ground.Segments.Count - first)];
    }
}
