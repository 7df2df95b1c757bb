using System.Text.Json;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.App;
using GeoNetDesign.Planning.App.Instances;
using GeoNetDesign.Planning.Chains.Metro;
using GeoNetDesign.Planning.Chains.Metro.Import;
using GeoNetDesign.Planning.Chains.Metro.Stages;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Solvers.Cover;
using GeoNetDesign.Solvers.Diverse;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Benchmarks;

/// <summary>The cover papers' tables: the saving over first-fit at cover limits 1 to 5 and with none, under their four tube settings.</summary>
internal static class CoverSavings
{
    // The papers' tube settings "1, none" and "1, 1" round nothing, and give the same figures.
    private static readonly (string Name, int Street, int Vault, string Papers)[] Tubes =
    [
        ("1, none; 1, 1", 1, 1, "5.8 to 6.7%"),
        ("1, 12", 1, 12, "6.4 to 7.4%"),
        ("12, none", 12, 1, "6.1 to 8.3%"),
    ];

    public static IEnumerable<string[]> Table(Data data) =>
        [
            [
                "Tree",
                "Street, vault tube",
                "`dp` at cover limits 1, 2, 3, 4, 5",
                "`best` at 5",
                "`best`, no limit",
                "Largest gap of `best`",
                "The papers at 5",
            ],
            .. Rows("Auckland-sized", Of(data.Find("cover-auckland-size.json"))),
            .. Rows("Wellington-sized", Of(data.Find("cover-wellington-size.json"))),
            .. Rows("Helsinki", Of(data.Helsinki)),
            .. Rows("Astana", Of(data.Astana)),
        ];

    /// <summary>A city, on the papers' own routes.</summary>
    private static IEnumerable<CoverProblem> Of(Place place)
    {
        var job = new DesignJob(
            [new(place.Roads, new("roads", GeometryKind.Lines))],
            [new(place.Sites, new("sites", GeometryKind.Places))],
            MetroSettings.Defaults
        )
        {
            Hubs = [place.Hub],
        };
        var city = MetroImport.Read(
            DesignRunner.ReadPlant(new MetroChain(), job, new Findings(), new SearchBudget()),
            new SearchBudget()
        );
        return Tubes.Select(tubes =>
        {
            var prices = new MetroOptions(
                job.Settings.With(MetroSettings.StreetTube.Key, (double)tubes.Street, "")
                    .With(MetroSettings.VaultTube.Key, (double)tubes.Vault, "")
            );
            var paths = PathStage.Pose(city, StreetStage.Solve(city, prices, new SearchBudget()), prices);
            return new CableTree(
                paths,
                PathSolver.Solve(paths, sharesTrench: false, new SearchBudget()).Solution,
                city.VaultTerms,
                prices
            ).CoverProblem;
        });
    }

    /// <summary>An instance knows no streets, so only its vaults' tubes can be changed.</summary>
    private static IEnumerable<CoverProblem> Of(string instance)
    {
        using var document = JsonDocument.Parse(File.ReadAllText(instance));
        var (given, _) = CoverInstance.Read(new InstanceValue(document.RootElement, instance, ""));
        return Tubes[..2]
            .Select(tubes =>
                With(
                    given,
                    given.Cables.Select(cable =>
                        cable with
                        {
                            NewFibres = MetroOptions.InTubes(cable.NewFibres, tubes.Vault),
                        }
                    ),
                    null
                )
            );
    }

    private static IEnumerable<string[]> Rows(string name, IEnumerable<CoverProblem> problems) =>
        problems.Select(
            (problem, t) =>
            {
                long firstFit = FirstFit.Plan(problem).Cost;
                Solved<CoverPlan> Run(CoverMethod method, int? limit) =>
                    CoverSolver.Solve(With(problem, problem.Cables, limit), method, new SearchBudget());
                var runs = Enumerable
                    .Range(1, 5)
                    .Select(limit => Run(CoverMethod.Dp, limit))
                    .Append(Run(CoverMethod.Best, 5))
                    .Append(Run(CoverMethod.Best, null))
                    .ToList();
                var (savings, widest) = (
                    runs.ConvertAll(run => $"{1 - (double)run.Cost / firstFit:0.0%}"),
                    runs[5..].MinBy(run => (double)run.LowerBound!.Value / run.Cost)!
                );
                return (string[])
                    [
                        t == 0 ? name : "",
                        Tubes[t].Name,
                        string.Join(", ", savings[..5]),
                        savings[5],
                        savings[6],
                        Measured.GapOf(widest.Cost, widest.LowerBound),
                        Tubes[t].Papers,
                    ];
            }
        );

    private static CoverProblem With(CoverProblem problem, IEnumerable<LogicalCable> cables, int? limit) =>
        new(problem.Covers, cables, problem.SpliceFixed, problem.SplicePerFibre, limit);
}
