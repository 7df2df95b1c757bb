using System.CommandLine;
using System.Globalization;
using GeoNetDesign.Planning.App;
using GeoNetDesign.Planning.Checking.Comparing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Cli;

internal sealed class CompareCommand : GeonetCommand
{
    private readonly Terminal terminal;
    private readonly Interrupts interrupts;
    private readonly Argument<string> first;
    private readonly Argument<string> second;
    private readonly Option<bool> json;
    private readonly Option<string> output;

    public CompareCommand(Terminal terminal, Interrupts interrupts)
        : base(
            "compare",
            "Tell how two designs differ: in cost by item, and as layers of what was added, removed and changed."
        )
    {
        this.terminal = terminal;
        this.interrupts = interrupts;
        first = this.Argument("A", "The design to start from.");
        second = this.Argument("B", "The design to set against it.");
        json = this.Switch("--json", "Print the differences as JSON.");
        output = this.Flag("--out", "DIR", "The folder for the layers. Default: comparison, in B.");
        ProgressFlag.AddTo(this);
        SetAction(Run);
    }

    public override MapFiles Writes => ComparisonFiles.Files;

    private static string Signed(double number) => number.ToString("+#,0;-#,0;0", CultureInfo.InvariantCulture);

    private static string[] TableRow(string item, string quantity, double costA, double costB) =>
        [item, quantity, $"{costA:N0}", $"{costB:N0}", Signed(costB - costA)];

    private static string[] TableRow(ItemDifference difference)
    {
        var unit = difference.Item.Unit;
        string quantity =
            unit == CostUnit.Money ? "" : $"{Signed(difference.QuantityB - difference.QuantityA)} {unit.Symbol()}";
        return TableRow(difference.Item.Label, quantity, difference.CostA, difference.CostB);
    }

    private void Run(ParseResult parsed)
    {
        using var stop = interrupts.CancelOnEither();
        var budget = new SearchBudget { Progress = terminal, Cancellation = stop.Token };
        var findings = new Findings(terminal.Tell);

        var a = StoredDesigns.ReadEarlier(parsed.GetRequiredValue(first), findings, budget);
        var b = StoredDesigns.ReadEarlier(parsed.GetRequiredValue(second), findings, budget);
        string path = parsed.GetValue(output) ?? Path.Combine(b.Folder, "comparison");
        var folder = ComparisonFiles.Files.Claim(path, inputs: []);

        budget.Report(RunActivity.Comparing, 0);
        var comparison = StoredDesigns.Compare(a, b, findings);
        var index = ComparisonFiles.ToJson(comparison);
        ComparisonFiles.Files.Write(ComparisonLayers.Write(comparison), index, folder, findings, budget);

        if (parsed.GetValue(json))
            terminal.PrintJson(index);
        else
            Print(comparison, path);
    }

    private void Print(Comparison comparison, string path)
    {
        List<string[]> rows =
        [
            ["Item", "Quantity", "Cost in A", "Cost in B", "Difference"],
        ];
        rows.AddRange(comparison.Items.Where(item => item.Differs).Select(TableRow));
        var same = comparison.Items.Where(item => !item.Differs).ToList();
        if (same.Count > 0)
            rows.Add(
                TableRow("Items that are the same", "", same.Sum(item => item.CostA), same.Sum(item => item.CostB))
            );
        rows.Add(TableRow("Total", "", comparison.A.TotalCost, comparison.B.TotalCost));
        terminal.PrintTable(rows);

        terminal.Print("");
        foreach (string line in comparison.ToWords())
            terminal.Print(line);
        terminal.Print($"Written to {path}. Open comparison.qgs in QGIS.");
    }
}
