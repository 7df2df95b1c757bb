using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Chooses the roads that a hub joins. Its nearest road will not do: that may be a car park connected to nothing.</summary>
internal static class ComponentChoice
{
    /// <summary>
    /// The component within a lateral of the most sites, and of those the one with the least lateral in all. It must be
    /// within a lateral of <paramref name="anchor"/>, if there is one. Null if no component qualifies.
    /// </summary>
    public static int? Best(RoadNetwork roads, GeoPoint? anchor, IReadOnlyList<GeoPoint> sites, double maxLateral)
    {
        var places = sites
            .Select(site => site.Around(roads.Meridian))
            .Select(place => (Place: place, Plane: LocalPlane.At(place.Y)))
            .ToArray();
        (int Missed, double Metres) best = (anchor is null ? places.Length : int.MaxValue, 0);
        int? chosen = null;
        foreach (var component in roads.Components)
        {
            double? ToBounds(GeoPoint place, LocalPlane plane) =>
                0.9 * plane.Distance(place, component.Bounds.Clamp(place)) is var metres && metres <= maxLateral
                    ? metres
                    : null;
            double? ToRoad(GeoPoint place, LocalPlane _) =>
                roads.NearestOn(component.Number, place, maxLateral)?.Metres;

            // The box is no further away than the roads in it, which rules most islands out cheaply.
            if (
                anchor?.Around(roads.Meridian) is { } hub
                && (ToBounds(hub, LocalPlane.At(hub.Y)) is null || ToRoad(hub, default) is null)
            )
                continue;
            if (Score(ToBounds) is not null && Score(ToRoad) is { } score)
                (best, chosen) = (score, component.Number);
        }
        return chosen;

        (int, double)? Score(Func<GeoPoint, LocalPlane, double?> lateralOf)
        {
            (int Missed, double Metres) score = (0, 0);
            foreach (var (place, plane) in places)
            {
                score = lateralOf(place, plane) is { } metres
                    ? (score.Missed, score.Metres + metres)
                    : (score.Missed + 1, score.Metres);
                if (score.CompareTo(best) >= 0)
                    return null;
            }
            return score;
        }
    }
}
