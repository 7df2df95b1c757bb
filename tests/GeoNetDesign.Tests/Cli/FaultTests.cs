using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Search;
using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Cli;

/// <summary>What goes wrong around a run, and what is odd in its input.</summary>
public class FaultTests : Scratch
{
    private static readonly string[] Chains = ["backbone", "metro", "ftth", "access"];

    public static TheoryData<string> EachChain => [.. Chains];

    [Fact]
    public void Kill_AtFiftySeededMoments_LeavesTheOldDesignOrTheNewWhole()
    {
        Geonet(Run(trenchCost: 1)).Succeeds();
        Write("out/mine/notes.txt", "mine");
        var random = new SeededRandom(1);
        int standing = 1;
        HashSet<bool> outcomes = [];
        for (int cost = 2; cost <= 51; cost++)
        {
            // A moment is so long after a step: the start, the first line of writing, or the start of the exchange, which takes milliseconds.
            using var process = Programs.Start(Programs.Path("geonet"), Folder, Run(cost));
            var since = Stopwatch.StartNew();
            while (cost % 5 > 0 && process.StandardError.ReadLine() is not (null or "Writing..."))
                since.Restart();
            while (
                cost % 5 > 1
                && !File.Exists(At("out/.geonet-swap/journal.part"))
                && !Directory.Exists(At(".out.geonet-twin/.geonet-swap"))
                && !process.HasExited
            )
                since.Restart();
            for (
                double wait =
                    random.Fraction()
                    * (
                        cost % 5 > 1
                            ? cost % 5 == 2
                                ? 30
                                : 6
                            : 400
                    );
                since.Elapsed.TotalMilliseconds < wait;

            )
                Thread.SpinWait(100);
            process.Kill();
            process.WaitForExit();

            // Elsewhere, the next command that opens the folder puts it right.
            if (!OperatingSystem.IsLinux())
                FolderSwap.Recover(Out);
            int found = WholeDesign();
            Assert.Contains(found, (int[])[standing, cost]);
            Assert.Equal("mine", File.ReadAllText(At("out/mine/notes.txt")));
            outcomes.Add(found == cost);
            standing = found;
            OutputFolder.Claim(Out, "summary.json", [], []);
            Assert.Equal(standing, WholeDesign());
        }
        Assert.Contains(false, outcomes);
        Geonet(Run(trenchCost: 99)).Succeeds();
        Assert.Equal(99, WholeDesign());
        Assert.Empty(Directory.GetFileSystemEntries(Folder, "*.geonet-*", SearchOption.AllDirectories));
    }

    [Fact]
    public void Claim_AfterARunWasKilledBehindItsStandIn_KeepsWhatWasPutInTheHiddenFolder()
    {
        Geonet(Run(trenchCost: 1)).Succeeds();
        Write(".out.geonet-twin/.geonet-swap/names", "half.geojson");
        Write(".out.geonet-twin/half.geojson", "{");
        Write(".out.geonet-twin/letter.txt", "mine");
        Geonet(Run(trenchCost: 2)).Succeeds();
        Assert.Equal(
            (2, "mine", false, false),
            (
                WholeDesign(),
                File.ReadAllText(At("out/letter.txt")),
                File.Exists(At("out/half.geojson")),
                Path.Exists(At(".out.geonet-twin"))
            )
        );
    }

    [Fact]
    public void TwoRuns_OnOneFolder_LeaveOneWholeDesign()
    {
        for (int round = 0; round < 3; round++)
        {
            var outcomes = ((int[])[10, 20, 30])
                .Select(cost => Programs.Start(Programs.Path("geonet"), Folder, Run(cost + round)))
                .ToList()
                .ConvertAll(process => process.Finish());
            Assert.All(outcomes, outcome =>
                Assert.True(outcome.Code == 0 || outcome.Error.Contains("being written by another run"), outcome.Error)
            );
            Assert.Equal(round, WholeDesign() % 10);
        }
        using var held = new FolderSwap(Out);
        Geonet(Run(5)).Fails(2, "being written by another run");
    }

    [Fact]
    public void Run_InsideItsOwnFolder_ReplacesTheDesignInPlace()
    {
        Geonet(Run(trenchCost: 1)).Succeeds();
        Programs
            .Start(Programs.Path("geonet"), Out, ["backbone", "--from", ".", "--trench-cost", "2"])
            .Finish()
            .Succeeds();
        Assert.Equal(2, WholeDesign());
    }

    [Fact]
    public void NativeSolver_ThatCannotBeLoaded_GivesTheHeuristicsDesignMarkedSo()
    {
        foreach (
            string file in Directory
                .GetFiles(AppContext.BaseDirectory, "*", SearchOption.AllDirectories)
                .Where(file => !file.Contains("ortools-native", StringComparison.OrdinalIgnoreCase))
        )
        {
            string copy = At(Path.Combine("program", Path.GetRelativePath(AppContext.BaseDirectory, file)));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            if (Path.GetFileName(file).StartsWith("geonet.", StringComparison.Ordinal))
                File.Copy(file, copy);
            else
                File.CreateSymbolicLink(copy, file);
        }
        var (streets, houses) = Towns.Random(new(2), 4, 20, () => "");
        foreach (
            var (chain, method) in new[]
            {
                ("backbone", "integrated"),
                ("metro", "ip"),
                ("ftth", "published"),
                ("access", "best"),
            }
        )
        {
            string[] flags =
            [
                chain,
                "--roads",
                Collection("roads.geojson", streets),
                "--sites",
                Collection("towns.geojson", chain == "backbone" ? houses[..3] : houses),
                "--method",
                method,
                "--out",
                At(chain),
                "--json",
            ];
            var summary = Programs.Start(At("program/geonet.dll"), Folder, flags).Finish().Succeeds().Json;
            Assert.True(
                chain == "access"
                    || summary["warnings"]!.AsArray().Any(warning => ((string)warning!).Contains("heuristics' result")),
                chain
            );
            Geonet("check", At(chain)).Succeeds();
        }
    }

    [Theory]
    [MemberData(nameof(EachChain))]
    public void Design_AnotherLocaleAndThreadCount_IsByteIdentical(string chain)
    {
        var (streets, houses) = Towns.Random(new(5), 5, 30, () => "\"homes\":4,\"lines\":5,\"gbps\":2.5");
        Design(
                chain,
                streets,
                houses,
                ["--hub", "10.0,0.0", "--threads", "1", .. chain == "backbone" ? ["--reach", "0.3km"] : (string[])[]]
            )
            .Succeeds();
        Programs
            .Start(
                Programs.Path("geonet"),
                Folder,
                [chain, "--from", Out, "--threads", "5", "--out", At("again")],
                ("LC_ALL", "tr_TR.UTF-8"),
                ("TZ", "Asia/Kathmandu")
            )
            .Finish()
            .Succeeds();
        Assert.All(
            Directory.GetFiles(Out).Where(file => Path.GetExtension(file) is ".geojson" or ".csv" or ".qml"),
            file => Assert.Equal(File.ReadAllBytes(file), File.ReadAllBytes(At($"again/{Path.GetFileName(file)}")))
        );
    }

    [Theory]
    [MemberData(nameof(EachChain))]
    public void Design_DegenerateSites_EndsInADesignOrAClearMessage(string chain)
    {
        string[] street = [Street(0, 0, 500, 0)];
        Design(chain, street, [House("Only", 100, 10)]).Fails(3, "nothing to connect", "--hub");
        Served(1, Design(chain, street, [House("Only", 100, 10)], "--hub", "10,0"));
        string[] oneSpot = [.. Enumerable.Range(0, 30).Select(i => House($"H{i}", 100, 10))];
        Served(chain == "backbone" ? 30 : 1, Design(chain, street, oneSpot, "--hub", "10,0"));
        if (Design(chain, street, oneSpot, "--hub", "H0") is var together && together.Code == 0)
            Served(chain == "backbone" ? 29 : 1, together);
        else
            together.Fails(3, "nothing to connect");
        Design(
                chain,
                [.. street, Street(0, 900, 500, 900)],
                [House("Hub", 0, 0), House("Cut", 100, 890)],
                "--hub",
                "Hub",
                "--max-lateral",
                "100m"
            )
            .Fails(3, "nothing to connect", "Cut", "does not connect");
    }

    [Theory]
    [MemberData(nameof(EachChain))]
    public void Design_EveryPriceZero_CostsNothing(string chain)
    {
        string toml = Regex.Replace(
            Geonet("settings", chain).Output,
            @"(?<=\w*(costs?|_per_m|weld_\w+) = )([\d.e_]+|\[[\d\s.,]+\])",
            price => Regex.Replace(price.Value, @"[\d.e_]+", "0")
        );
        var (streets, houses) = Towns.Random(new(3), 4, 20, () => "");
        if (chain == "metro")
        {
            // It is no price of the bill, but what keeps routes short.
            Design(chain, streets, houses, "--settings", Write("zero.toml", toml))
                .Fails(2, "route.fibre_cost is 0", "from 0.001");
            toml = new Regex("(?m)^fibre_cost = 0").Replace(
                toml,
                "fibre_cost = 0.001",
                1,
                toml.IndexOf("[route]", StringComparison.Ordinal)
            );
        }
        Served(20, Design(chain, streets, houses, "--hub", "10,0", "--settings", Write("zero.toml", toml)));
        Assert.Equal(0, (double)Summary()["total_cost"]!);
    }

    [Theory]
    [MemberData(nameof(EachChain))]
    public void Design_ARoadOfAHundredThousandPieces_IsDesigned(string chain)
    {
        // Each piece has a price of its own, so that none is merged into the next.
        string[] road =
        [
            .. Enumerable
                .Range(0, 100_000)
                .Select(i => Street($"\"price\":{20 + i % 2}", 2 * i, i % 2, 2 * i + 2, 1 - i % 2)),
        ];
        Served(
            2,
            Design(
                chain,
                road,
                [House("Hub", 0, 0), House("Mid", 100_000, 10), House("End", 200_000, 10)],
                "--hub",
                "Hub",
                "--cost-field",
                "price",
                "--snap",
                "0.1m"
            ),
            checks: false
        );

        // Coordinates are kept to seven decimals, which makes each sideways metre 0.995 m.
        Assert.Equal(100 * Math.Sqrt(4 + 0.995 * 0.995), Kilometres("trenches"), 0.05);
    }

    private void Served(int sites, Outcome outcome, bool checks = true)
    {
        outcome.Succeeds();
        Assert.Equal(sites, (int)Summary()["sites"]!["served"]!);
        if (checks)
            Geonet("check", Out).Succeeds();
    }

    private string[] Run(int trenchCost)
    {
        if (!File.Exists(At("roads.geojson")))
            (_, _) = (
                Collection("roads.geojson", Road(0, 0, 10, 0)),
                Collection("towns.geojson", Town("Hub", 0, 0), Town("Far", 10, 0))
            );
        return
        [
            "backbone",
            "--roads",
            At("roads.geojson"),
            "--sites",
            At("towns.geojson"),
            "--method",
            "h2+dbh",
            "--trench-cost",
            $"{trenchCost}",
            "--out",
            Out,
        ];
    }

    /// <summary>The trench cost of the design in the folder, whose files must all be the ones that its summary lists.</summary>
    private int WholeDesign()
    {
        var files = (JsonObject)Summary()["files"]!;
        Assert.Equal(
            files.Select(file => file.Key).Append("summary.json").Order(),
            Directory.GetFiles(Out).Select(Path.GetFileName).Except([".geonet-lock", "letter.txt"]).Order()
        );
        Assert.All(files, file => Assert.Equal((string?)file.Value, FileHash.Sha256(Path.Combine(Out, file.Key))));
        return (int)Summary()["settings"]!["route"]!["trench_cost"]!;
    }
}
