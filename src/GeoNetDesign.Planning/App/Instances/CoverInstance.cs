using System.Text.Json.Nodes;
using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Chains.Metro;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Cover;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Planning.App.Instances;

/// <summary>A <c>cover</c> instance: a logical tree with its new fibres. The file calls a splice a weld.</summary>
internal static class CoverInstance
{
    private const int IntoExchange = -1;

    public static InstanceResult Solve(InstanceValue root, string methodName, SearchBudget budget)
    {
        var method = ParseMethod(root, methodName);
        var (problem, scale) = Read(root);
        var solved = CoverSolver.Solve(problem, method, budget);

        var cables = root["cables"].Items();
        var solution = new JsonObject
        {
            ["cables"] = DescribeCables(solved.Solution, cables),
            ["weld_vaults"] = DescribeSpliceVaults(solved.Solution, cables),
        };
        return InstanceResult.Create(solved, scale, solution);
    }

    public static ScaledProblem Read(InstanceValue root)
    {
        root.RefuseMisspelt("max_covers");
        var covers = ReadCovers(root["covers"]);
        var cables = ReadCables(root["cables"]);
        var splice = new SplicePrice(root["weld_fixed"].Amount(), root["weld_per_fibre"].Amount());
        decimal scale = ChooseScale(root["cables"], cables, covers, splice);

        var problem = new CoverProblem(
            covers.Select(cover => new CableSize(cover.Fibres, (double)(cover.CostPerLength * scale))),
            cables,
            InstanceScale.Apply(splice.Fixed, scale),
            InstanceScale.Apply(splice.PerFibre, scale),
            ReadCoverLimit(root["max_covers"])
        );
        return new ScaledProblem(problem, scale);
    }

    private static CoverMethod ParseMethod(InstanceValue root, string name)
    {
        string? limitSource = root["max_covers"].IsNull ? null : $"{root.File}: max_covers";
        var method = MetroMethod.Parse(name, limitSource);
        bool isOnlyForPaths = method.Path != PathMethod.Best && method.Cover == CoverMethod.Best;
        if (isOnlyForPaths)
        {
            throw new InputException(
                $"--method {name} does not solve cover. Choose best, published, {MetroMethod.CoverNames}."
            );
        }
        return method.Cover;
    }

    private static List<CoverOffer> ReadCovers(InstanceValue list)
    {
        var covers = list.Items().ConvertAll(ReadCover);
        bool repeatsSize = covers.DistinctBy(cover => cover.Fibres).Count() < covers.Count;
        if (covers.Count == 0 || covers.Count > CoverProblem.MostSizes || repeatsSize)
            throw list.Expected($"1 to {CoverProblem.MostSizes} covers, each of another size");
        return covers;
    }

    private static CoverOffer ReadCover(InstanceValue cover) =>
        new(cover["fibres"].Integer(1, CablePrices.MostFibres), cover["cost_per_length"].Amount());

    private static int? ReadCoverLimit(InstanceValue limit) => limit.IsNull ? null : limit.Integer(1, int.MaxValue);

    private static List<LogicalCable> ReadCables(InstanceValue list)
    {
        var items = list.Items();
        var ids = list.IndexBy("id");
        var vaults = new NameIndex();
        var cables = items.ConvertAll(item => ReadCable(item, ids, vaults));
        RefuseCycles(cables, items);
        return cables;
    }

    private static LogicalCable ReadCable(InstanceValue cable, NameIndex ids, NameIndex vaults)
    {
        int into = cable["into"].IsNull ? IntoExchange : cable["into"].FindIn(ids, "cables");
        int vault = vaults.GetOrAdd(cable["vault"].Name());
        double length = (double)cable["length"].Amount();
        int newFibres = cable["new_fibres"].Integer(0, CoverProblem.MostFibres);
        return new LogicalCable(into, vault, length, newFibres);
    }

    private static void RefuseCycles(List<LogicalCable> cables, List<InstanceValue> items)
    {
        var connected = new DisjointSets(cables.Count);
        for (int cable = 0; cable < cables.Count; cable++)
        {
            if (cables[cable].Into == IntoExchange)
                continue;
            bool closesCycle = !connected.Join(cable, cables[cable].Into);
            if (closesCycle)
            {
                var into = items[cable]["into"];
                throw into.Error("leads round in a circle. Give the cable that enters the exchange an into of null");
            }
        }
    }

    private static decimal ChooseScale(
        InstanceValue cableList,
        List<LogicalCable> cables,
        List<CoverOffer> covers,
        SplicePrice splice
    )
    {
        List<decimal> amounts = [splice.Fixed, splice.PerFibre];
        foreach (var cable in cableList.Items())
        {
            decimal length = cable["length"].Amount();
            amounts.AddRange(covers.Select(cover => cover.CostPerLength * length));
        }

        decimal mostCovers = cables.Sum(cable => (decimal)cable.NewFibres) + 2;
        decimal dearestSplice = splice.Fixed + splice.PerFibre * covers.Max(cover => cover.Fibres);
        decimal dearestCover = amounts.Sum() + cables.Count * dearestSplice;
        return InstanceScale.Choose(amounts, largestSum: mostCovers * dearestCover);
    }

    private static JsonArray DescribeCables(CoverPlan plan, List<InstanceValue> cables)
    {
        JsonArray described = [];
        foreach (var (cable, covers) in plan.Lay().Index())
        {
            described.Add(
                new JsonObject
                {
                    ["id"] = cables[cable]["id"].Name(),
                    ["covers"] = Json.From(covers.Select(cover => cover.Fibres)),
                    ["fibres_used"] = Json.From(covers.Select(cover => cover.Used)),
                    ["welded_fibres"] = plan.SplicedFibres[cable],
                }
            );
        }
        return described;
    }

    private static JsonNode? DescribeSpliceVaults(CoverPlan plan, List<InstanceValue> cables)
    {
        var splicedCables = cables.Where((_, cable) => plan.SplicedFibres[cable] > 0);
        var vaults = splicedCables.Select(cable => cable["vault"].Name());
        return Json.From(vaults.Distinct());
    }

    /// <summary>The problem, and how many of its units of money make one of the file's.</summary>
    public sealed record ScaledProblem(CoverProblem Problem, decimal Scale);

    private readonly record struct CoverOffer(int Fibres, decimal CostPerLength);

    private readonly record struct SplicePrice(decimal Fixed, decimal PerFibre);
}
