namespace GeoNetDesign.Tests.Planning.Whole;

/// <summary>
/// An exact model of an estimate with the default prices, which shares no code with the product. The town is one street
/// that runs east from the exchange. It tries every grouping into points and cabinets at every node, and every choice
/// of splices under the maintenance rule.
/// </summary>
internal sealed record TinyTown(TinyTown.House[] Houses, int Capacity, double CabinetCost)
{
    private const int Ports = 10;
    private const double MaxDrop = 100;

    // By the tubes in a cable, and in a closure. A tiny town needs no more than four.
    private static readonly double[] CablePrices = [0, 1.2, 1.5, 2.2, 2.2];
    private static readonly double[] SplicePrices = [0, 70, 100, 130, 160];

    private IEnumerable<double> Nodes => Houses.Select(house => house.East).Append(0).Distinct();

    public double FindOptimum()
    {
        var allPoints = Choices.Groupings([.. Houses], ListPoints);
        return allPoints.SelectMany(points => Choices.Groupings(points, ListCabinets)).Min(CostOf);
    }

    private static double CostOf(List<Cabinet> cabinets)
    {
        double trench = 40 * cabinets.Max(cabinet => cabinet.Furthest);
        return trench + cabinets.Sum(cabinet => cabinet.Cost) + Cables(cabinets.Select(cabinet => cabinet.East));
    }

    /// <summary>The cheapest cables from a source to places in one direction, each of which needs one tube.</summary>
    private static double Cables(IEnumerable<double> distances)
    {
        double[] ends = [.. distances.Where(distance => distance > 0).Order()];
        double best = 1.2 * ends.Sum();
        for (int spliced = 0; spliced < ends.Length; spliced++)
        {
            // Those before the closure have cables of their own. It serves its own place, and all beyond start there.
            double at = ends[spliced];
            int before = ends.Count(end => end < at);
            int beyond = ends.Count(end => end > at);
            double own = 1.2 * ends.Take(before).Sum();
            double closure = 100 + SplicePrices[beyond] + CablePrices[ends.Length - before] * at;
            if (beyond > 0)
                best = Math.Min(best, own + closure + Cables(ends.Select(end => end - at)));
        }

        // Points on one spot share a cable.
        double together = ends.CountBy(end => end).Sum(spot => spot.Key * CablePrices[spot.Value]);
        return Math.Min(best, together);
    }

    private IEnumerable<Point> ListPoints(List<House> houses)
    {
        int homes = houses.Sum(house => house.Homes);
        foreach (double east in Nodes.Where(_ => homes <= Ports))
        {
            var drops = houses.ConvertAll(house => Math.Abs(house.East - east) + house.North);
            if (drops.Max() <= MaxDrop)
                yield return new Point(east, homes, 200 + 30 * homes + 6 * drops.Sum());
        }
    }

    private IEnumerable<Cabinet> ListCabinets(List<Point> points)
    {
        int homes = points.Sum(point => point.Homes);
        foreach (double east in Nodes.Where(_ => homes <= Capacity))
        {
            double cables =
                Cables(points.Select(point => point.East - east)) + Cables(points.Select(point => east - point.East));
            double cost = CabinetCost + 250 * Math.Ceiling(homes / 32.0) + cables + points.Sum(point => point.Cost);
            yield return new Cabinet(east, Math.Max(east, points.Max(point => point.East)), cost);
        }
    }

    public sealed record House(double East, double North, int Homes);

    private sealed record Point(double East, int Homes, double Cost);

    private sealed record Cabinet(double East, double Furthest, double Cost);
}
