using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Costing;

/// <summary>
/// The parts of an earlier phase's elements of one kind, which the new phase's elements draw on. A cable is drawn from
/// one earlier cable along all its length, or not at all. Anything else is drawn from what ends in the same place.
/// </summary>
internal sealed class InstalledStock
{
    private const double SameLengthMetres = 1;

    private readonly IReadOnlyDictionary<string, string> earlierTrenchIds;
    private readonly Pricing pricing;
    private readonly double meridian;
    private readonly SegmentIndex earlierEnds;
    private readonly GeoPoint[] earlierStarts;
    private readonly Dictionary<string, Route> earlierById;
    private readonly ILookup<string, Route> routesByTrenchId;
    private readonly Dictionary<PartAtEnd, double> leftAtEnds = [];
    private readonly HashSet<RouteInTrench> drawn = [];

    /// <param name="earlier">The earlier phase's elements.</param>
    /// <param name="earlierTrenchIds">By the id of a new trench, that of the earlier one in which it lies.</param>
    /// <param name="pricing">The new phase's prices.</param>
    /// <param name="meridian">Near the middle of both.</param>
    public InstalledStock(
        IReadOnlyList<NetworkElement> earlier,
        IReadOnlyDictionary<string, string> earlierTrenchIds,
        Pricing pricing,
        double meridian
    )
    {
        this.earlierTrenchIds = earlierTrenchIds;
        this.pricing = pricing;
        this.meridian = meridian;
        earlierEnds = new SegmentIndex(earlier.Select(element => element.Points[^1..].Around(meridian)));
        earlierStarts = [.. earlier.Select(element => element.Points[0])];
        earlierById = earlier.OfType<Route>().ToList().ById();
        routesByTrenchId = earlier
            .OfType<Route>()
            .SelectMany(route => route.TrenchIds, (route, id) => KeyValuePair.Create(id, route))
            .ToLookup(pair => pair.Key, pair => pair.Value);
        foreach (var element in earlier)
        {
            foreach (var part in pricing.Parts(element).Where(part => !part.IsNewWork && !LiesAlong(element, part)))
            {
                var key = KeyAtEnd(element, part);
                leftAtEnds[key] = leftAtEnds.GetValueOrDefault(key) + part.Quantity;
            }
        }
    }

    /// <summary>Draws what there is of a new element's parts, and gives those with the quantities drawn.</summary>
    public IEnumerable<CostItem> Take(NetworkElement element)
    {
        var parts = pricing.Parts(element).ToList();
        var along = parts.FindAll(part => LiesAlong(element, part));
        var same = along.Count > 0 ? TakeRoute((Route)element, along[0].Code) : null;
        foreach (var part in parts)
            yield return part with
            {
                Quantity = along.Contains(part) ? QuantityIn(same, (Route)element, part) : TakeAtEnd(element, part),
            };
    }

    private static bool LiesAlong(NetworkElement element, CostItem part) =>
        !part.IsAtEnd && element is Route { TrenchIds.Length: > 0 };

    /// <summary>An earlier cable may be cut, so the new one may be a piece of it.</summary>
    private Route? TakeRoute(Route route, CostCode code)
    {
        // Where trenches lie on each other, those of a cable that stays may be taken for other ones.
        if (earlierById.GetValueOrDefault(route.Id) is { } itself && LiesAlike(itself, route) && Has(itself, code))
            return Draw(itself, route);

        string[] wanted = Array.ConvertAll(route.TrenchIds, id => earlierTrenchIds.GetValueOrDefault(id, ""));
        bool Holds(Route other) =>
            other.Metres >= route.Metres - SameLengthMetres
            && !wanted.Except(other.TrenchIds).Any()
            && !Array.Exists(route.TrenchIds, id => drawn.Contains(new RouteInTrench(other.Id, id)))
            && Has(other, code);

        var same = routesByTrenchId[wanted[0]]
            .OrderBy(other => other.Id != route.Id)
            .ThenBy(other => other.Metres)
            .FirstOrDefault(Holds);
        return same is null ? null : Draw(same, route);
    }

    private static bool LiesAlike(Route first, Route second) =>
        Math.Abs(first.Metres - second.Metres) <= SameLengthMetres
        && Geodesic.Distance(first.Points.Middle(), second.Points.Middle()) <= SameLengthMetres;

    private bool Has(Route route, CostCode code) => pricing.Parts(route).Any(part => part.Code == code);

    private Route Draw(Route earlier, Route route)
    {
        drawn.UnionWith(route.TrenchIds.Select(id => new RouteInTrench(earlier.Id, id)));
        return earlier;
    }

    private double QuantityIn(Route? same, Route route, CostItem part)
    {
        if (same is null)
            return 0;
        double whole = pricing.Parts(same).Where(other => other.Code == part.Code).Sum(other => other.Quantity);
        double along = whole * route.Metres / Math.Max(1e-3, same.Metres);
        return along >= part.Quantity - SameLengthMetres ? part.Quantity : along;
    }

    private double TakeAtEnd(NetworkElement element, CostItem part)
    {
        var key = KeyAtEnd(element, part);
        double left = leftAtEnds.GetValueOrDefault(key);

        // A line that lies in no trench cannot be lengthened either.
        bool isWhole = element is LineElement && !part.IsAtEnd;
        bool isTooShort = left < part.Quantity - SameLengthMetres && !StartsAlike(element, key);
        if (isWhole && (left == 0 || isTooShort))
            return 0;

        double amount = isWhole ? part.Quantity : Math.Min(left, part.Quantity);
        leftAtEnds[key] = Math.Max(0, left - amount);
        return amount;
    }

    /// <summary>A line between the same two places is the earlier one, even if its roads have shifted.</summary>
    private bool StartsAlike(NetworkElement line, PartAtEnd end) =>
        end.Place >= 0 && Geodesic.Distance(earlierStarts[end.Place], line.Points[0]) <= Reuse.SamePlace;

    private PartAtEnd KeyAtEnd(NetworkElement element, CostItem part) =>
        new(part.Code, earlierEnds.Nearest(element.Points[^1].Around(meridian), Reuse.SamePlace));

    /// <summary>An item at the place where one of the earlier elements ends.</summary>
    private readonly record struct PartAtEnd(CostCode Code, int Place);

    /// <summary>An earlier route in one of the new phase's trenches.</summary>
    private readonly record struct RouteInTrench(string RouteId, string TrenchId);
}
