using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Chains.Access;
using GeoNetDesign.Planning.Chains.Backbone;
using GeoNetDesign.Planning.Chains.Ftth;
using GeoNetDesign.Planning.Chains.Metro;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains;

/// <summary>What a chain's stages give: a design of their own layers, the roads that it lies on, and the ids of its hubs.</summary>
internal sealed record ChainResult(Design Design, RoadNetwork Roads, IEnumerable<string> Hubs);

/// <summary>An input file that a chain may take once, under a flag of its role's name.</summary>
internal sealed record OptionalFile(string Role, GeometryKind GeometryKind, string Help);

/// <summary>One kind of network.</summary>
/// <param name="Name">Its command.</param>
/// <param name="Methods">What <c>--method</c> takes, in words.</param>
/// <param name="Defaults">Its settings.</param>
/// <param name="OwnLayers">In the order of a map, the topmost first.</param>
/// <param name="Stages">From files to layers.</param>
/// <param name="Pricing">What its features consist of.</param>
/// <param name="Rules">Adds its own rules to the common ones.</param>
internal sealed record Chain(
    string Name,
    string Methods,
    SettingValues Defaults,
    IReadOnlyList<LayerSchema> OwnLayers,
    Func<DesignContext, SearchBudget, ChainResult> Stages,
    Func<SettingValues, Pricing> Pricing,
    Action<Design, Verifier> Rules
)
{
    public static IReadOnlyList<Chain> All =>
        [BackboneChain.Chain, MetroChain.Chain, FtthChain.Chain, AccessChain.Chain];

    /// <summary>What a point of <c>--existing</c> or <c>--keep</c> is.</summary>
    public required LayerSchema Facility { get; init; }

    public required Func<SettingValues, double> UsualFacilityCost { get; init; }

    /// <summary>The facilities whose allowed sites may be given, under a flag of the layer's name.</summary>
    public LayerSchema Sited
    {
        get => field ?? Facility;
        init;
    }

    public required IReadOnlyList<OptionalFile> OwnFiles { get; init; }

    public IReadOnlyList<OptionalFile> Files =>
        [new("hubs", GeometryKind.Places, "Hubs as a layer of points, after those of --hub."), .. OwnFiles];

    public IReadOnlyList<LayerSchema> Layers =>
        [.. OwnLayers, CommonLayers.ForbiddenFacilities, CommonLayers.ForbiddenTrenches, CommonLayers.Avoided];

    public string SettingsHeading =>
        $"Settings of `geonet {Name}`. Pass this file with --settings; it need hold only what you change, and "
        + "flags win over it. Money is in any one currency. Prices marked illustrative have no source: put in your own.";

    public static Chain Named(string name) =>
        All.FirstOrDefault(chain => chain.Name == name)
        ?? throw new InputException(
            $"There is no chain called '{name}'. Choose {string.Join(", ", All.Select(chain => chain.Name))}."
        );

    public DesignContext Begin(DesignJob job, Findings findings, SearchBudget effort)
    {
        List<InputRecord> inputs = [];
        return new DesignContext(
            job,
            effort.Unhurried(whole => new PlantImport(job, this, findings, inputs, whole).Read()),
            inputs,
            findings
        );
    }

    /// <summary>From files to a verified design.</summary>
    public Design Design(DesignJob job, Findings findings, SearchBudget effort)
    {
        var work = Begin(job, findings, effort);
        var (design, roads, hubs) = findings.WarningOfFailures(effort, watched => Stages(work, watched));
        design = design with { Layers = [.. design.Layers, .. Prohibitions.Keep(design, work.Plant)] };
        var pricing = Pricing(job.Settings);
        double gross = design.TotalCost;
        Reuse.Credit(design, work.Plant.Earlier.Select(phase => phase.Design), pricing);
        if (gross > design.TotalCost)
            findings.Note(
                $"Cables and equipment worth {gross - design.TotalCost:N0} are in place. The bill leaves them out, and the stages' costs and bounds count them."
            );
        design = design with { Bill = Bill.Of(design, pricing), Background = CommonLayers.RoadsLayer(roads, design) };
        Verify(design).ThrowIfBroken();

        var dug = design[CommonLayers.Trenches]
            .Rows.SelectMany(trench => new[] { trench.Text("from_node"), trench.Text("to_node") })
            .Concat(design[CommonLayers.Sites].Rows.Select(site => site.Text("node")))
            .ToHashSet();
        if (
            work.Plant.FacilitySites.Count > 0
            && design[Facility].Rows.Where(row => !row.Flag("existing") && !dug.Contains(row.Text("node"))).ToList()
                is [var idle, ..] all
        )
            findings.Warn(
                $"{Spelling.Count(all.Count, $"kept {Facility.Name[..^1]} is", $"kept {Facility.Name} are")} paid for, though no trench leads there; the first is {idle.Text("id")} at {idle.Points[0]}."
            );
        if (effort.Hurry.IsCancellationRequested)
            findings.Warn("The search was interrupted. This is the best design that it had found.");
        return design with
        {
            Run =
            [
                ("method", job.Method),
                ("seed", effort.Seed),
                ("time_limit_s", effort.TimeLimit?.TotalSeconds),
                ("hubs", hubs.ToList()),
            ],
            Inputs = work.Inputs,
            Notes = [.. findings.Notes],
            Warnings = [.. findings.Warnings],
        };
    }

    public Verifier Verify(Design design)
    {
        var verifier = new Verifier(design).CheckCommonRules(Pricing(design.Settings));
        Prohibitions.Check(design, verifier);
        Rules(design, verifier);
        return verifier;
    }
}
