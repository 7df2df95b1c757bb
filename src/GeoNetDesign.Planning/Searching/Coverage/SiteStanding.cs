using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Searching.Coverage;

/// <summary>
/// What counts for or against serving each site, beside its cost. Sites are known by their positions.
/// </summary>
/// <param name="Weights">What each counts for. A hub counts nothing.</param>
/// <param name="Required">Those that the planner has marked, and those that an earlier phase serves.</param>
/// <param name="LeftOutBefore">
/// Those that a revised design has left out under the same limits. Null without one.
/// </param>
internal sealed record SiteStanding(double[] Weights, IReadOnlySet<int> Required, IReadOnlySet<int>? LeftOutBefore)
{
    public static SiteStanding Read(SiteList list, IEnumerable<double> weights, DesignContext context)
    {
        var words = new WordField<bool>(
            "answer to whether it must be served",
            "yes or no",
            UsualNames: ["mustserve"],
            (text, _) => Spelling.ParseBoolean(text),
            (one, other) => one || other
        );
        var (_, answers) = words.Read(list, CoverageSettings.RequiredField, context.Settings, context.Findings);
        var required = Enumerable.Range(0, answers.Length).Where(site => answers[site] == true).ToHashSet();

        var plant = context.Plant;
        required.UnionWith(Find(list, plant.Phases.SelectMany(phase => phase.Sites).Where(site => site.IsServed)));
        var leftOutBefore = HasSameLimits(context)
            ? Find(list, plant.Revised!.Sites.Where(site => site.IsLeftOut))
            : null;
        return new SiteStanding(
            [.. weights.Select((weight, site) => list.Hubs.Contains(site) ? 0 : weight)],
            required,
            leftOutBefore
        );
    }

    private static bool HasSameLimits(DesignContext context) =>
        context.Plant is { Revised: not null, From: { } from } && from.HasSameRules(context.Settings);

    /// <summary>Ids may be made up anew in each run, so a site is known by its place.</summary>
    private static HashSet<int> Find(SiteList list, IEnumerable<ServedSite> earlier)
    {
        var places = earlier.SelectMany(site => site.Points).Select(place => place.Rounded()).ToHashSet();
        var positions = Enumerable.Range(0, list.Sites.Count);
        return [.. positions.Where(site => list.Sites[site].Place is { } place && places.Contains(place.Rounded()))];
    }
}
