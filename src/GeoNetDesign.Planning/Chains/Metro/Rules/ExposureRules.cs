using GeoNetDesign.Planning.Chains.Metro.Model;
using GeoNetDesign.Planning.Chains.Metro.Resilience;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Chains.Metro.Rules;

/// <summary>What streets and buildings state as unprotected must follow from the routes, as they lie.</summary>
internal sealed class ExposureRules(MetroNetwork network, MetroOptions options, Verifier verifier)
{
    private const double ToleranceMetres = 0.01;

    private readonly MetroExposure exposure = MetroExposure.Measure(network, options.Separation);
    private readonly HashSet<string> drawnWhole = ListDrawnTrenches(network, isSideBySide: false);
    private readonly HashSet<string> drawnSideBySide = ListDrawnTrenches(network, isSideBySide: true);

    public void Check()
    {
        foreach (var street in network.Streets)
        {
            if (exposure.Streets.TryGetValue(street.Id, out var found))
                CheckStreet(street, found);
        }
        foreach (var site in network.Sites)
        {
            if (!exposure.Buildings.TryGetValue(site.Id, out var found))
            {
                bool mayStateAny = site.IsServed && !site.IsHub;
                verifier.Require(
                    mayStateAny || site.UnprotectedMetres is null,
                    "only a building that is served depends on a trench",
                    site
                );
                continue;
            }
            bool isStated = IsStated(site.UnprotectedMetres, found);
            verifier.Require(isStated, "a building states the trench that it depends on", site, () => Describe(found));
        }
    }

    private static HashSet<string> ListDrawnTrenches(MetroNetwork network, bool isSideBySide)
    {
        var stretches = network.Unprotected.Where(stretch => stretch.IsSideBySide == isSideBySide);
        return [.. stretches.SelectMany(stretch => stretch.TrenchIds)];
    }

    private static bool IsStated(double? metres, Dependence found) =>
        metres is { } stated && Math.Abs(stated - found.Metres) < ToleranceMetres;

    private static string Describe(Dependence found) => $"it depends on {Units.FormatLength(found.Metres)} of trench";

    private void CheckStreet(Street street, Dependence found)
    {
        bool isDrawn =
            found.Trenches.All(trench => drawnWhole.Contains(network.Trenches[trench].Id))
            && found.SideBySide.All(stretch => drawnSideBySide.Contains(network.Trenches[stretch.Line].Id));
        bool holds = isDrawn && IsStated(street.UnprotectedMetres, found);
        verifier.Require(holds, "what routes share is declared and drawn", street, () => Describe(found));
    }
}
