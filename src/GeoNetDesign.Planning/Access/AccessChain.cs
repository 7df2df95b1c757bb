using GeoNetDesign.Planning.Designs;
using GeoNetDesign.Solvers.Levels;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Access;

/// <summary>From files to a verified multi-level access network: import, and then all levels at once.</summary>
internal static class AccessChain
{
    private const string Methods = "best or published";

    // Drawing, verifying and writing take about so many times as long as the import, which shows the machine's speed.
    private const double ImportsToWrite = 2;

    public static Chain Chain { get; } = new("access", Methods, AccessSettings.Defaults, AccessLayers.All, Design);

    public static bool IsPublished(string method) => MethodName.Parse(method, false, new() { ["published"] = _ => true }, Methods);

    public static Design Design(DesignJob job, Findings findings, Effort effort)
    {
        var (media, asPublished) = (AccessSettings.LevelsOf(job.Settings), IsPublished(job.Method));
        List<Input> inputs = [];
        var area = effort.Unhurried(whole => AccessArea.Import(job, media, findings, inputs, whole));
        var search = effort with { TimeLimit = effort.TimeLimit - effort.Elapsed * ImportsToWrite };
        var (solved, took) = effort.Time(() => LevelProblem.Solve(area.Roads.Graph, [.. media.Select((medium, level) => LevelOf(area, medium, level))], asPublished, search));

        effort.Report("Verifying", 0);
        var design = new Design(Chain.Name, AccessDrawing.Layers(area, solved.Solution, media, findings), job.Settings);
        design = design with { Bill = AccessBill.Of(design, media), Background = CommonLayers.RoadsLayer(area.Network, design) };
        AccessRules.Check(design).ThrowIfBroken();
        var stage = Stage.Of("levels", "concentrators and the cables of every level", solved.Method, design.TotalCost, solved.Cost - solved.LowerBound, took);
        return design.Recording([stage], job.Method, area.List.Hubs.Select(hub => area.List.Sites[hub].Id), inputs, findings, effort);
    }

    private static Level LevelOf(AccessArea area, Medium medium, int level) => new(
        edge => Units.Money(area.Roads.MetresOf([edge]) * area.Roads.GroundOf(edge).Factor * medium.FixedPerMetre),
        edge => Units.Money(area.Roads.MetresOf([edge]) * medium.LinePerMetre),
        Array.ConvertAll(area.Supplies[level], site => (site.Node, Units.Money(site.Cost))),
        [.. area.Demands.Where(site => area.Levels[site] == level).Select(site => (area.Roads.SiteNodes[site], (long)area.Lines[site]))]);
}
