using System.Text.Json.Nodes;
using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Chains.Metro;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Cover;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Planning.App.Instances;

/// <summary>A <c>cover</c> instance: a logical tree with its new fibres.</summary>
internal static class CoverInstance
{
    public static InstanceResult Solve(InstanceValue root, string name, SearchBudget effort)
    {
        var method = MetroMethod.Parse(name, root["max_covers"].IsNull ? null : $"{root.File}: max_covers");
        if (method is { Path: not PathMethod.Best, Cover: CoverMethod.Best })
            throw new InputException(
                $"--method {name} does not solve cover. Choose best, published, {MetroMethod.CoverNames}."
            );
        var (problem, scale) = Read(root);
        var solved = CoverSolver.Solve(problem, method.Cover, effort);
        var cables = root["cables"].Items();
        return InstanceResult.Of(
            solved,
            scale,
            new JsonObject
            {
                ["cables"] = Summary.NodeOf(
                    solved
                        .Solution.Lay()
                        .Select(
                            (covers, c) =>
                                Summary.ObjectOf([
                                    ("id", cables[c]["id"].Name()),
                                    ("covers", covers.Select(cover => cover.Fibres)),
                                    ("fibres_used", covers.Select(cover => cover.Used)),
                                    ("welded_fibres", solved.Solution.WeldedFibres[c]),
                                ])
                        )
                ),
                ["weld_vaults"] = Summary.NodeOf(
                    cables
                        .Where((_, c) => solved.Solution.WeldedFibres[c] > 0)
                        .Select(cable => cable["vault"].Name())
                        .Distinct()
                ),
            }
        );
    }

    /// <summary>The problem, and how many of its units of money make one of the file's.</summary>
    public static (CoverProblem Problem, decimal Scale) Read(InstanceValue root)
    {
        root.RefuseMisspelt("max_covers");
        var covers = root["covers"]
            .Items()
            .ConvertAll(cover =>
                (Fibres: cover["fibres"].Integer(1, CablePrices.MostFibres), Price: cover["cost_per_length"].Amount())
            );
        if (
            covers.Count is 0 or > CoverProblem.MostSizes
            || covers.DistinctBy(cover => cover.Fibres).Count() < covers.Count
        )
            throw root["covers"].Expected($"1 to {CoverProblem.MostSizes} covers, each of another size");

        var (items, ids) = (root["cables"].Items(), root["cables"].Names("id"));
        OrderedDictionary<string, int> vaults = [];
        var cables = items.ConvertAll(cable => new LogicalCable(
            cable["into"].IsNull ? -1 : cable["into"].Among(ids, "cables"),
            cable["vault"].NumberIn(vaults),
            (double)cable["length"].Amount(),
            cable["new_fibres"].Integer(0, CoverProblem.MostFibres)
        ));
        var linked = new Solvers.Graphs.DisjointSets(cables.Count);
        if (
            Enumerable
                .Range(0, cables.Count)
                .FirstOrDefault(c => cables[c].Into >= 0 && !linked.Join(c, cables[c].Into), -1)
            is >= 0
                and int circling
        )
            throw items[circling]
                ["into"]
                .Wrong("leads round in a circle. Give the cable that enters the exchange an into of null");

        decimal weldFixed = root["weld_fixed"].Amount(),
            weldPerFibre = root["weld_per_fibre"].Amount(),
            fibres = cables.Sum(cable => (decimal)cable.NewFibres) + 2;
        List<decimal> amounts =
        [
            weldFixed,
            weldPerFibre,
            .. items.SelectMany(cable => covers.Select(cover => cover.Price * cable["length"].Amount())),
        ];
        decimal room =
            fibres * (amounts.Sum() + cables.Count * (weldFixed + weldPerFibre * covers.Max(cover => cover.Fibres)));
        decimal scale = InstanceScale.For(amounts, room);
        int? limit = root["max_covers"].IsNull ? null : root["max_covers"].Integer(1, int.MaxValue);
        var sizes = covers.Select(cover => new CableSize(cover.Fibres, (double)(cover.Price * scale)));
        return (
            new CoverProblem(
                sizes,
                cables,
                (long)Math.Round(weldFixed * scale),
                (long)Math.Round(weldPerFibre * scale),
                limit
            ),
            scale
        );
    }
}
