using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Checking;

/// <summary>
/// The rules of every chain: ids, costs, capacities, lengths, nodes, and routes that follow their trenches.
/// </summary>
internal sealed class CommonRules(Design design, Pricing pricing, Verifier verifier)
{
    // Shorter stretches may be shared by rounding, where trenches meet.
    private const double ShortestStretchMetres = 1;

    // A reused quantity is rounded up to three decimals.
    private const double ReuseTolerance = 0.01;

    private readonly Network network = design.Network;
    private readonly Dictionary<string, Trench> trenches = design.Network.Trenches.ById();

    public void Check()
    {
        // Lines come first, so that they fix the places of the nodes and a moved facility is the one to be blamed.
        var kinds = network
            .Kinds.Where(kind => kind.Is<NetworkElement>())
            .OrderBy(kind => kind.Shape != ElementShape.Line);
        foreach (var kind in kinds)
            CheckElements(kind);

        CheckNothingIsDugTwice();
        foreach (var trench in network.Trenches.Where(trench => trench.Construction == Construction.Dig))
            verifier.Require(!trench.IsToSite, "a trench to a site is not of the kind that follows a road", trench);
        foreach (var site in network.Sites)
            CheckSite(site);
        CheckBill();
    }

    private void CheckElements(ElementKind kind)
    {
        HashSet<string> ids = [];
        foreach (var element in network.Elements<NetworkElement>(kind))
        {
            bool fitsInAList = element.Id.Length > 0 && !element.Id.Contains(',', StringComparison.Ordinal);
            verifier.Require(fitsInAList && ids.Add(element.Id), "an id is unique and has no comma", element);

            if (kind.IsPriced)
                CheckCost(element);
            if (element is ICapacityLimited limited)
                CheckCapacity(element, limited.Use);
            if (element is LineElement line)
                CheckLength(line);
            if (element is NodeLink link and not Route { IsLaid: false })
                CheckEnds(link);
            if (element is Route { IsLaid: true } route)
                CheckTrenches(route);
            if (element is NodeElement standing)
                CheckPlace(standing);
            if (element is Facility { IsExisting: true } facility)
                verifier.Require(facility.HousingCost == 0, "an existing housing is not paid for", facility);
            if (element.Reused.Count > 0)
                CheckReuse(element);
        }
    }

    private void CheckCost(NetworkElement element)
    {
        double? cost = pricing.CostOf(element);
        if (!verifier.Require(cost is not null, "its size and parts are in the catalogue", element))
            return;

        string Detail() => $"{element.Cost:N2} is stated, and they come to {cost:N2}";
        verifier.Require(
            Pricing.IsSameCost(element.Cost, cost!.Value),
            "its cost is that of its parts",
            element,
            Detail
        );
    }

    private void CheckReuse(NetworkElement element)
    {
        // What is reused costs nothing, so the cost cannot show that there is less of it than is stated.
        var own = pricing.Parts(element).ToLookup(part => part.Code, part => part.Quantity);
        bool HasAsMuch(IGrouping<CostCode, ReusedPart> reused) =>
            reused.Sum(part => part.Quantity) <= own[reused.Key].Sum() + ReuseTolerance;

        bool areItsOwn = element.Reused.GroupBy(part => part.Code).All(HasAsMuch);
        bool isNoneNegative = own.All(quantities => quantities.Min() >= 0);
        verifier.Require(areItsOwn && isNoneNegative, "what it reuses is among its parts", element);
    }

    private void CheckSite(ServedSite site)
    {
        bool hasNode = site.Node.Length > 0;
        bool hasReason = site.Reason.Length > 0;
        verifier.Require(site.IsServed || hasReason, "an unserved site says why", site);
        verifier.Require(!site.IsServed || !hasReason, "a served site has no reason not to be", site);
        verifier.Require(site.IsServed == hasNode, "just the served sites have a node", site);
        if (site.IsHub)
            verifier.Require(site is { DemandSource: null, Use: null }, "a hub is not counted as premises", site);
    }

    private void CheckCapacity(NetworkElement element, CapacityUse use) =>
        verifier.Require(use.Used <= use.Capacity, $"it holds its {use.Unit}", element);

    private void CheckLength(LineElement line)
    {
        double measured = Geodesic.Length(line.Points);
        string Detail() => $"{line.Metres:N1} m are stated, and it measures {measured:N1} m";
        verifier.Require(line.IsAsLongAs(measured), "length_m is the geodesic length", line, Detail);
    }

    private void CheckEnds(NodeLink link)
    {
        bool isAtItsNodes =
            verifier.IsNodeAt(link.FromNode, link.Points[0]) && verifier.IsNodeAt(link.ToNode, link.Points[^1]);
        verifier.Require(isAtItsNodes, "a node has one place", link);
    }

    private void CheckTrenches(Route route)
    {
        var followed = Array.ConvertAll(route.TrenchIds, trenches.GetValueOrDefault);
        var nodes = NodeLink.Follow(route.FromNode, followed);
        bool arrives = nodes?[^1] == route.ToNode;
        if (!verifier.Require(arrives, "it runs through its trenches", route, () => MissingTrenches(route)))
            return;

        double metres = followed.Sum(trench => trench!.Metres);
        verifier.Require(route.IsAsLongAs(metres), "it is as long as its trenches", route);
    }

    private string MissingTrenches(Route route)
    {
        var missing = route.TrenchIds.Where(id => !trenches.ContainsKey(id));
        return string.Join(", ", missing.Select(id => $"{id} is missing"));
    }

    private void CheckPlace(NodeElement element) =>
        verifier.Require(verifier.IsNodeAt(element.Node, element.Points[0]), "it stands on its node", element);

    private void CheckNothingIsDugTwice()
    {
        HashSet<Stretch> dug = [];
        foreach (var trench in network.Trenches.Where(trench => trench.Construction == Construction.Dig))
            verifier.Require(TryDig(trench, dug), "no stretch is dug twice", trench);
    }

    /// <summary>
    /// Adds a trench's stretches to those dug, up to the first that is there already in either direction.
    /// </summary>
    private static bool TryDig(Trench trench, HashSet<Stretch> dug)
    {
        foreach (var (from, to) in trench.Points.Zip(trench.Points.Skip(1)))
        {
            if (Geodesic.Distance(from, to) <= ShortestStretchMetres)
                continue;
            if (dug.Contains(new Stretch(to, from)) || !dug.Add(new Stretch(from, to)))
                return false;
        }
        return true;
    }

    private void CheckBill()
    {
        if (design.Bill.Count == 0)
            return;

        double billed = design.Bill.Sum(item => item.Cost);
        double total = design.TotalCost;
        if (Math.Abs(billed - total) > 0.05 + 1e-10 * total)
            verifier.Report(new Violation("the bill adds up to the total", "bom", "total"));
    }

    private readonly record struct Stretch(GeoPoint From, GeoPoint To);
}
