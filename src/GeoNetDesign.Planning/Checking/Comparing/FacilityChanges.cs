using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Checking.Comparing;

/// <summary>
/// Matches the facilities, closures and sites of two designs by place. One that moved is removed and added.
/// </summary>
internal static class FacilityChanges
{
    /// <summary>Only the places where the two differ.</summary>
    public static List<MapChange> Find(PricedDesign a, PricedDesign b, double meridian)
    {
        var kinds = a.Network.Kinds.Concat(b.Network.Kinds).Where(IsCompared);

        List<MapChange> changes = [];
        foreach (string kindName in kinds.Select(kind => kind.Name).Distinct())
        {
            var inA = FacilityContents(a, kindName, meridian);
            var inB = FacilityContents(b, kindName, meridian);
            changes.AddRange(Match(kindName, inA, inB));
        }
        return changes;
    }

    private static bool IsCompared(ElementKind kind) =>
        kind.Shape == ElementShape.Point && (kind.IsPriced || kind.Is<ServedSite>());

    private static List<Contents> FacilityContents(PricedDesign design, string kindName, double meridian)
    {
        var kinds = design.Network.Kinds.Where(kind => kind.Name == kindName);
        var placed = kinds
            .SelectMany(design.Network.Elements<NetworkElement>)
            .Where(element => element.Points.Length > 0);
        return
        [
            .. placed.Select(element => new Contents(
                element.Points.Around(meridian),
                Describe(element, design.Pricing)
            )),
        ];
    }

    private static string Describe(NetworkElement element, Pricing pricing)
    {
        if (element is ServedSite site)
            return site.IsServed ? $"{site.Name}: served" : $"{site.Name}: not served";
        return Contents.Describe(pricing.Parts(element));
    }

    private static IEnumerable<MapChange> Match(string kindName, List<Contents> inA, List<Contents> inB)
    {
        // A place is known by the first of A's elements that stands there. B's elements elsewhere all fall under -1.
        var index = new SegmentIndex(inA.Select(contents => contents.Points));
        int PlaceOf(Contents contents) => index.Nearest(contents.Points[0], MapChange.SamePlaceMetres);
        var placesOfA = inA.ToLookup(PlaceOf);
        var placesOfB = inB.ToLookup(PlaceOf);

        var places = placesOfA.Concat(placesOfB).Select(place => place.Key).Distinct();
        return places.SelectMany(place => MatchAtOnePlace(kindName, placesOfA[place], placesOfB[place]));
    }

    /// <summary>Several may stand on one spot, so equal ones are paired first.</summary>
    private static IEnumerable<MapChange> MatchAtOnePlace(
        string kindName,
        IEnumerable<Contents> inA,
        IEnumerable<Contents> inB
    )
    {
        List<Contents> onlyInA = [.. inA];
        List<Contents> onlyInB = [];
        foreach (var contents in inB)
        {
            int equal = onlyInA.FindIndex(other => other.Text == contents.Text);
            if (equal >= 0)
                onlyInA.RemoveAt(equal);
            else
                onlyInB.Add(contents);
        }

        for (int i = 0; i < Math.Max(onlyInA.Count, onlyInB.Count); i++)
        {
            var before = onlyInA.ElementAtOrDefault(i);
            var after = onlyInB.ElementAtOrDefault(i);
            yield return new MapChange(kindName, (after ?? before)!.Points, before?.Text, after?.Text);
        }
    }
}
