using System.Text.Json.Nodes;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Benchmarks;

internal static class Backbones
{
    private const string Chain = "backbone";

    public static IEnumerable<string[]> Designs(Data data)
    {
        yield return
        [
            "Roads, hub",
            "Sites served",
            "Total",
            "Below `published`",
            "Below `staged`",
            "Route gap",
            "Equip gap",
            "Whole gap",
            "Time",
            "Memory",
        ];
        foreach (var place in (Place[])[data.OntarioQuebec, data.Alberta, data.France])
        {
            var (run, published) = (data.Design(Chain, place), data.Design(Chain, place, "--method", "published"));
            yield return
            [
                $"{place.Name}, {place.Hub}",
                run.Served,
                $"{run.Cost:N0}",
                run.Below(published.Cost),
                BelowStaged(run),
                run.Gap("route"),
                run.Gap("equip"),
                run.Gap("whole"),
                run.Time,
                run.Memory,
            ];
        }
    }

    public static IEnumerable<string[]> Digging(Data data)
    {
        yield return ["Roads", "Road dug, laterals aside", "Route gap", "Time"];
        foreach (
            var (place, limit) in ((Place, string[])[])
                [(data.OntarioQuebec, []), (data.Alberta, []), (data.France, ["--time-limit", "60s"])]
        )
        {
            var run = data.Design(Chain, place, ["--reach", "100000km", "--trench-cost", "10000", .. limit]);
            double metres = double.Parse(
                File.ReadLines(data.Scratch($"{Chain}/bom.csv"))
                    .First(line => line.StartsWith("Trench along", StringComparison.Ordinal))
                    .Split(',')[2],
                null
            );
            yield return
            [
                place.Name + (limit.Length > 0 ? $", `{string.Join(' ', limit)}`" : ""),
                $"{metres / 1000:N1} km",
                run.Gap("route"),
                run.Time,
            ];
        }
    }

    public static IEnumerable<string[]> WeakBounds(Data data)
    {
        yield return ["Case", "Below `published`", "Below `staged`", "Route gap", "Whole gap", "Time"];
        var (random, ids) = (
            new SeededRandom(1),
            Communities(data).Take(200).Select(site => (string)site["properties"]!["id"]!).ToArray()
        );
        string pairs = data.Write(
            "pairs.csv",
            string.Join(
                '\n',
                random
                    .Permutation(ids.Length)
                    .Take(60)
                    .Chunk(2)
                    .Select(pair => $"{ids[pair[0]]},{ids[pair[1]]}")
                    .Prepend("from,to")
            )
        );
        (string Name, Place Place, string[] Flags)[] cases =
        [
            ("Alberta with `--trench-cost 2`", data.Alberta, ["--trench-cost", "2"]),
            ("Alberta with `--shelter-cost 5000000`", data.Alberta, ["--shelter-cost", "5000000"]),
            ("Alberta with 30 scattered `--pairs`", data.Alberta, ["--pairs", pairs]),
            ("Ontario–Quebec with `--reach 10km`", data.OntarioQuebec, ["--reach", "10km"]),
        ];
        foreach (var (name, place, flags) in cases)
        {
            var (run, published) = (
                data.Design(Chain, place, flags),
                data.Design(Chain, place, [.. flags, "--method", "published"])
            );
            yield return
            [
                name,
                run.Below(published.Cost),
                BelowStaged(run),
                run.Gap("route"),
                run.Gap("whole"),
                run.Time,
            ];
        }
    }

    public static IEnumerable<string[]> SmallWholes(Data data)
    {
        yield return ["Method", "Mean above `integrated`", "Most", "Least", "Proven", "Slowest"];
        string[] flags =

            [
                "--trench-cost",
                "5",
                "--max-lateral",
                "50km",
                "--settings",
                data.Write("small.toml", "route.shelter_sites_per_reach = 2"),
                "--method",
            ],
            methods = ["integrated", "best", "staged", "published"];
        var runs = Enumerable
            .Range(1, 12)
            .Select(seed => Generated.Grid(data, 16, 25_000, 3, random => random.Between(1, 90), seed))
            .Select(place => Array.ConvertAll(methods, method => data.Design(Chain, place, [.. flags, method])))
            .ToList();
        foreach (var (m, method) in methods.Index())
        {
            var excess = runs.ConvertAll(each => Math.Round(each[m].Cost / each[0].Cost - 1, 6) + 0);
            int proven = runs.Count(each => each[m].Gap("whole") == "optimal");
            yield return
            [
                $"`{method}`",
                $"{excess.Average():0.00%}",
                $"{excess.Max():0.00%}",
                $"{excess.Min():0.00%}",
                $"{proven} of {runs.Count}",
                runs.MaxBy(each => each[m].Seconds)![m].Time,
            ];
        }
    }

    public static IEnumerable<string[]> Protection(Data data)
    {
        yield return ["Flags", "Total", "Extra cost", "Protected Gbps", "Radio links", "Time", "Memory"];
        string hubs = data.Write(
            "hubs.geojson",
            new JsonObject
            {
                ["type"] = "FeatureCollection",
                ["features"] = new JsonArray([.. Communities(data).Take(27).Select(site => site.DeepClone())]),
            }.ToJsonString()
        );
        double plain = data.Design(Chain, data.Alberta).Cost,
            tiered = data.Design(Chain, data.Alberta, "--hubs", hubs).Cost;
        foreach (
            string[] flags in ((int[])[0, 5, 10, 20])
                .Select(percent => new[] { "--protect-budget", $"{percent}%" })
                .Concat([
                    ["--hubs", hubs, "--protect", "hubs"],
                    ["--radio-range", "20km"],
                ])
        )
        {
            var run = data.Design(Chain, data.Alberta, flags);
            double before = (double?)run.Json["unprotected_cost"] ?? (flags.Contains(hubs) ? tiered : plain);
            int links = (int)
                run.Json["layers"]!.AsArray().First(layer => (string?)layer!["name"] == "links")!["features"]!;
            yield return
            [
                $"`{string.Join(' ', flags).Replace(hubs, "LARGEST", StringComparison.Ordinal)}`",
                $"{run.Cost:N0}",
                $"{Math.Round(run.Cost / before - 1, 3) + 0:0.0%}",
                $"{run.Json["protected_gbps"]} of {run.Json["gbps"]}",
                $"{links}",
                run.Time,
                run.Memory,
            ];
        }
    }

    private static string BelowStaged(Measured run) => run.Below((double)run.Json["two_stage_cost"]!);

    /// <summary>The largest first.</summary>
    private static IEnumerable<JsonNode> Communities(Data data) =>
        JsonNode.Parse(File.ReadAllText(data.Alberta.Sites))!["features"]!
            .AsArray()
            .OfType<JsonNode>()
            .OrderByDescending(site => (double?)site["properties"]!["population"]);
}
