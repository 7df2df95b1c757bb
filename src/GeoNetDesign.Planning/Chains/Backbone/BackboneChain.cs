using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Joint;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>From files to a verified backbone: import, route, equip, and revise the whole.</summary>
internal static class BackboneChain
{
    public static Chain Chain { get; } =
        new(
            "backbone",
            BackboneMethod.Choices,
            BackboneSettings.Defaults,
            BackboneLayers.All,
            Stages,
            BackboneBill.Of,
            BackboneRules.Check
        )
        {
            Facility = BackboneLayers.Shelters,
            OwnFiles =
            [
                new(
                    "pairs",
                    GeometryKind.Table,
                    "Connect the pairs of this table (from, to, and optionally gbps) instead of sites to hubs."
                ),
                new(
                    "leased",
                    GeometryKind.Lines,
                    "Routes of fibre to lease, entered at their ends. Fields: strands, and cost or cost_per_m."
                ),
                new(
                    "shelters",
                    GeometryKind.Places,
                    "Shelters may stand at these points only, and at hubs. A field called cost gives each one's price."
                ),
            ],
            UsualFacilityCost = settings => settings.Get(BackboneSettings.ShelterCost),
        };

    private static ChainResult Stages(DesignContext work, SearchBudget effort)
    {
        var method = BackboneMethod.Parse(work.Job.Method);
        var region = effort.Unhurried(whole => BackboneInput.Import(work, whole));
        var imported = effort.Elapsed;
        var search = effort.Reserving(WritingTime.InImports(region));

        bool isRevised = method.Whole != JointBackboneMethod.Staged || region.Protection.GeometryKind.Count > 0;
        var staged = Staged.Of(
            region,
            method,
            search.Share(
                !isRevised ? 1
                : method.Whole == JointBackboneMethod.Integrated ? 0.1
                : region.Protection.GeometryKind.Count > 0 ? 0.3
                : 0.7
            )
        );
        var (problem, budget) = WithProtection(region, staged, work.Findings);
        var solver = new JointBackboneSolver(problem, method.Whole, method.Equip);
        var equipped = isRevised ? solver.Solve(staged.Equipped, budget, search) : staged.Equipped;
        var searched = effort.Elapsed - imported;
        if (method.Whole == JointBackboneMethod.Integrated)
            TellOfModel(solver.Modelled, work.Findings);

        effort.Report("Verifying", 0);
        var design = new Design(
            Chain.Name,
            new BackboneDrawing(region, staged, equipped).Layers(work.Findings),
            work.Settings
        );
        Reuse.Credit(design, work.Plant.Earlier.Select(phase => phase.Design), BackboneBill.Of(work.Settings));
        double routeCost = Units.Cents(
            design[CommonLayers.Trenches].Rows.Sum(trench => trench.Number("cost"))
                + equipped.Layout.Shelters.Sum(node => region.Shelters.PriceAt(node, region.Prices.Shelter))
        );
        long? bound = new[]
        {
            solver.Bound,
            staged.Route.LowerBound is { } route ? problem.BoundFrom(route) : null,
        }.Max();
        var whole = StageResult.Of(
            "whole",
            "all of it at once",
            method.Whole.ToString().ToLowerInvariant(),
            design.TotalCost,
            equipped.Cost - bound - (solver.Bound is null ? 0 : region.Roads.Graph.Edges.Length),
            searched
        );
        design = design with
        {
            Whole = whole,
            Stages =
                method.Whole == JointBackboneMethod.Integrated
                    ? [whole with { Name = "integrated" }]
                    :
                    [
                        StageResult.Of(
                            "route",
                            "trenches and shelters",
                            staged.Route.Method,
                            routeCost,
                            equipped.Layout.RouteCost - staged.Route.LowerBound,
                            staged.Routing
                        ),
                        StageResult.Of(
                            "equip",
                            "equipment, cables and closures",
                            equipped.Plan.Method,
                            design.TotalCost - routeCost,
                            equipped.Excess,
                            searched - staged.Routing
                        ),
                    ],
        };
        double TotalAt(long cost) => Units.Cents(design.TotalCost + (cost - equipped.Cost) / Units.PerMoney);
        design = BackboneFigures.Added(
            design,
            isRevised && budget is null ? TotalAt(solver.StagedCost) : null,
            budget is null
                ? null
                : Math.Min(design.TotalCost, TotalAt(isRevised ? solver.UnprotectedCost : equipped.Cost)),
            work.Findings
        );
        return new(design, region.Network, region.Traffic.Hubs.Select(hub => region.Traffic.Sites[hub].Id));
    }

    private static (JointBackboneProblem, Budget?) WithProtection(
        BackboneInput region,
        Staged staged,
        Findings findings
    )
    {
        var (problem, prizes) = (
            staged.Equipped.Layout.Whole,
            region.Protection.Prizes(staged.Traffic, staged.Connections)
        );
        if (region.Protection.IsChosen && prizes.Count == 0)
            findings.Warn(
                "Protection is asked for, but for no site that has a wired connection of its own, so nothing is protected. The first hub has none."
            );
        if (region.Protection.Share is { } share)
            return (
                problem,
                new Budget(
                    share,
                    Units.Money(region.FixedCost + staged.Traffic.Links.Count * region.Prices.Radio.Cost),
                    prizes
                )
            );
        var wanted = prizes.SelectMany(prize => prize.Circuits).ToHashSet();
        return (
            problem with
            {
                Circuits =
                [
                    .. problem.Circuits.Select((circuit, c) => circuit with { IsProtected = wanted.Contains(c) }),
                ],
            },
            null
        );
    }

    private static void TellOfModel(SpanList? spans, Findings findings)
    {
        if (spans is null)
            throw new InputException(
                "--method integrated is for a handful of sites on a few roads, and these give too many possible spans. Use --method best, or clip the input."
            );
        if (!spans.IsComplete)
        {
            findings.Warn(
                $"The integrated model could weigh only {Spelling.Count(spans.Sites.Count, "place")} for shelters, so it proves nothing for the others. "
                    + "For a proof, give fewer with --shelters or route.shelter_sites_per_reach."
            );
        }
    }
}
