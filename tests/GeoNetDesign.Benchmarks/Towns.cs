namespace GeoNetDesign.Benchmarks;

internal static class Towns
{
    public static IEnumerable<string[]> Metro(Data data)
    {
        yield return
        [
            "City, exchange",
            "Buildings served",
            "Total",
            "Below `published`",
            "Path gap",
            "Cover gap",
            "Time",
            "Memory",
        ];
        foreach (var place in (Place[])[data.Helsinki, data.Astana, data.Geneva])
        {
            var (run, published) = (data.Design("metro", place), data.Design("metro", place, "--method", "published"));
            yield return
            [
                $"{place.Name}, {place.Hub}",
                Served(run),
                $"{run.Cost:N0}",
                run.Below(published.Cost),
                run.Gap("path"),
                run.Gap("cover"),
                run.Time,
                run.Memory,
            ];
        }
    }

    public static IEnumerable<string[]> Ftth(Data data)
    {
        yield return
        [
            "Town, exchange",
            "Premises served",
            "Homes",
            "Total",
            "For each home",
            "Whole gap",
            "Trench gap",
            "Cable gap",
            "Time",
            "Memory",
        ];
        foreach (var place in (Place[])[data.Krems, data.Astana, data.Cambridge, data.Montevideo])
        {
            var run = data.Design("ftth", place);
            yield return
            [
                $"{place.Name}, {place.Hub}",
                Served(run),
                $"{(int)run.Json["homes_passed"]!:N0}",
                $"{run.Cost:N0}",
                $"{(double)run.Json["cost_per_home_passed"]!:N0}",
                run.Gap("whole"),
                run.Gap("trenches"),
                run.Gap("cables"),
                run.Time,
                run.Memory,
            ];
        }
    }

    public static IEnumerable<string[]> Construction(Data data)
    {
        string[] Row(string name, Place place, params string[] flags)
        {
            var run = data.Design("ftth", place, ["--detail", "construction", .. flags]);
            string Each(string cost) => $"{(double)run.Json[cost]! / (int)run.Json["homes_passed"]!:N0}";
            return
            [
                name,
                $"{run.Cost:N0}",
                Each("cost_to_pass"),
                Each("cost_to_connect"),
                run.Gap("whole"),
                run.Gap("trenches"),
                run.Time,
                run.Memory,
            ];
        }

        string[] poles = ["--settings", data.Find("aerial.toml"), "--poles", data.Find("poles.gpkg")];
        yield return ["Town", "Total", "To pass a home", "To connect it", "Whole gap", "Trench gap", "Time", "Memory"];
        yield return Row("Cambridge, buried", data.Cambridge, "--settings", data.Find("buried.toml"));
        yield return Row("Cambridge, with its poles", data.Cambridge, poles);
        foreach (var place in (Place[])[data.Krems, data.Astana, data.Montevideo])
            yield return Row(place.Name, place);
    }

    public static IEnumerable<string[]> FtthChoices(Data data)
    {
        string[] Row(Place place, params string[] flags)
        {
            var run = data.Design("ftth", place, flags);
            string given = $"`{string.Join(' ', flags)}`";
            return [place.Name, given, $"{(int)run.Json["homes_passed"]!:N0}", $"{run.Cost:N0}", run.Time];
        }

        yield return ["Town", "Flags", "Homes", "Total", "Time"];
        yield return Row(data.Cambridge, "--time-limit", "20s");
        yield return Row(data.Cambridge, "--time-limit", "40s");
        yield return Row(data.Cambridge, "--coverage", "90%");
        yield return Row(data.Krems, "--coverage", "90%");
        yield return Row(data.Krems, "--budget", "2000000");
        yield return Row(data.Krems, "--max-cost-per-home", "2000");
        yield return Row(data.Krems, "--goal", "value");
    }

    public static IEnumerable<string[]> Access(Data data)
    {
        yield return ["Town, exchange", "Buildings served", "Total", "Gap", "Time", "Memory"];
        foreach (var place in (Place[])[data.Krems, data.Astana, data.Geneva])
        {
            var run = data.Design("access", place);
            yield return
            [
                $"{place.Name}, {place.Hub}",
                Served(run),
                $"{run.Cost:N0}",
                run.Gap("levels"),
                run.Time,
                run.Memory,
            ];
        }
    }

    private static string Served(Measured run) =>
        (int)run.Json["sites"]!["unserved"]! is > 0 and int others
            ? $"{run.Served} of {(int)run.Json["sites"]!["served"]! + others:N0}"
            : $"all {run.Served}";
}
