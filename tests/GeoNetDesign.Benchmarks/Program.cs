using System.CommandLine;
using System.Text.RegularExpressions;
using GeoNetDesign.Benchmarks;

if (args is [FreshProcess.Marker, .. var inner])
    return FreshProcess.Serve(inner);

var tables = new Argument<string[]>("TABLE") { Description = "The tables to measure; by default, all." };
var folder = new Option<string>("--data")
{
    Description = "A folder with the outside data. A table that lacks some is left as it is.",
};
var page = new Option<string>("--write")
{
    Description = "A page whose tables are replaced, each below its <!-- name --> line.",
};
var root = new RootCommand("Measures the tables of docs/benchmarks.md.") { tables, folder, page };
OrderedDictionary<string, Func<Data, IEnumerable<string[]>>> known = new()
{
    ["scale"] = Scale.Chains,
    ["backbones"] = Backbones.Designs,
    ["digging"] = Backbones.Digging,
    ["weak-bounds"] = Backbones.WeakBounds,
    ["small-wholes"] = Backbones.SmallWholes,
    ["protection"] = Backbones.Protection,
    ["metro"] = Towns.Metro,
    ["covers"] = CoverSavings.Table,
    ["ftth"] = Towns.Ftth,
    ["construction"] = Towns.Construction,
    ["ftth-choices"] = Towns.FtthChoices,
    ["access"] = Towns.Access,
    ["instances"] = Instances.Named,
    ["paths"] = _ => Instances.Paths(),
    ["import"] = Scale.Import,
    ["steiner"] = Instances.Steiner,
    ["prizes"] = Instances.Prizes,
    ["grids"] = _ => GridGaps.Table(),
};
tables.AcceptOnlyFromAmong([.. known.Keys]);
root.SetAction(parsed =>
{
    using var data = new Data(parsed.GetValue(folder));
    int skipped = 0;
    foreach (string name in parsed.GetValue(tables) is { Length: > 0 } chosen ? chosen : [.. known.Keys])
    {
        try
        {
            var rows = known[name](data).Select(cells => $"| {string.Join(" | ", cells)} |\n").ToList();
            string table =
                $"<!-- {name} -->\n{rows[0]}|{string.Concat(Enumerable.Repeat("---|", rows[0].Count(letter => letter == '|') - 1))}\n{string.Concat(rows.Skip(1))}";
            Console.WriteLine(table);
            if (parsed.GetValue(page) is { } path)
                File.WriteAllText(
                    path,
                    Regex.Replace(File.ReadAllText(path), $@"<!-- {name} -->\n(\|.*\n)*", _ => table)
                );
        }
        catch (FileNotFoundException missing)
        {
            Console.Error.WriteLine($"{name} is not measured: {missing.Message}");
            skipped++;
        }
    }
    return Math.Min(skipped, 1);
});
return root.Parse(args).Invoke();
