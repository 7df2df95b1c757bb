using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Metro.Model;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Metro.Resilience;

/// <summary>States in a network what its streets and buildings depend on, and draws what lies side by side.</summary>
internal static class ExposureReport
{
    public static MetroNetwork AddTo(MetroNetwork network, MetroExposure exposure, Network? predecessor)
    {
        Street StateStreet(Street street) => street with { UnprotectedMetres = exposure.Streets[street.Id].Metres };

        MetroSite StateSite(MetroSite site) =>
            exposure.Buildings.TryGetValue(site.Id, out var found)
                ? site with
                {
                    UnprotectedMetres = found.Metres,
                }
                : site;

        return network with
        {
            Streets = [.. network.Streets.Select(StateStreet)],
            Sites = [.. network.Sites.Select(StateSite)],
            Unprotected = WithSideBySide(network, exposure, new IdRegister(predecessor)),
        };
    }

    private static List<UnprotectedStretch> WithSideBySide(MetroNetwork network, MetroExposure exposure, IdRegister ids)
    {
        var dependants = exposure
            .Buildings.SelectMany(site => site.Value.SideBySide, (site, stretch) => new Dependant(site.Key, stretch))
            .ToLookup(dependant => dependant.Stretch.Line);

        List<UnprotectedStretch> drawn = [.. network.Unprotected];
        foreach (var stretch in drawn)
            ids.Reserve<UnprotectedStretch>(UnprotectedStretch.IdPrefix, stretch.Id);

        foreach (var stretch in LineStretch.Merge(exposure.Streets.Values.SelectMany(street => street.SideBySide)))
        {
            var trench = network.Trenches[stretch.Line];
            var points = stretch.CutFrom(trench.Points);
            var here = dependants[stretch.Line].Where(dependant => dependant.Stretch.Touches(stretch));
            var piece = new UnprotectedStretch
            {
                Id = ids.Claim<UnprotectedStretch>(UnprotectedStretch.IdPrefix, points),
                Points = points,
                Metres = Math.Round(Geodesic.Length(points), 3),
                TrenchIds = [trench.Id],
                Buildings = here.DistinctBy(dependant => dependant.SiteId).Count(),
                IsSideBySide = true,
            };
            drawn.Add(piece);
        }
        return drawn;
    }

    private readonly record struct Dependant(string SiteId, LineStretch Stretch);
}
