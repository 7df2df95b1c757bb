using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Searching.Coverage;

/// <summary>
/// What counts for or against serving each site, beside its cost. Sites are known by their positions.
/// </summary>
/// <param name="Weights">What each counts for. A hub counts nothing.</param>
/// <param name="Required">Those that the planner has marked, and those that an earlier phase serves.</param>
/// <param name="Earlier">Null unless a design with the same limits is revised.</param>
internal sealed record SiteStanding(double[] Weights, IReadOnlySet<int> Required, EarlierChoice? Earlier)
{
    /// <summary>These are not served unless they are required.</summary>
    public IReadOnlySet<int> Barred { get; init; } = new HashSet<int>();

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
        double[] ownWeights = [.. weights.Select((weight, site) => list.Hubs.Contains(site) ? 0 : weight)];
        return new SiteStanding(ownWeights, required, FindEarlierChoice(list, context));
    }

    private static EarlierChoice? FindEarlierChoice(SiteList list, DesignContext context)
    {
        var settings = context.Settings;
        if (context.Plant is not { Revised: { } revised, From: { } from } || !from.HasSameRules(settings))
            return null;
        bool goesByValue = settings.Declared.Contains(CoverageSettings.Goal) && CoverageSettings.GoesByValue(settings);
        if (goesByValue && BusinessTerms.From(settings) != BusinessTerms.From(from.Design.Settings))
            return null;

        var served = Find(list, revised.Sites.Where(site => site.IsServed));
        return new EarlierChoice(served, Find(list, revised.Sites.Where(site => site.IsLeftOut)));
    }

    /// <summary>Ids may be made up anew in each run, so a site is known by its place.</summary>
    private static HashSet<int> Find(SiteList list, IEnumerable<ServedSite> earlier)
    {
        var places = earlier.SelectMany(site => site.Points).Select(place => place.Rounded()).ToHashSet();
        var positions = Enumerable.Range(0, list.Sites.Count);
        return [.. positions.Where(site => list.Sites[site].Place is { } place && places.Contains(place.Rounded()))];
    }
}
