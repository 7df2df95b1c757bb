using System.CommandLine;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Cli;

internal sealed class CompareCommand : Command
{
    private const string Signed = "+#,0;-#,0;0";

    public CompareCommand(Terminal terminal, Interrupts interrupts)
        : base(
            "compare",
            "Tell how two designs differ: in cost by item, and as layers of what was added, removed and changed."
        )
    {
        Argument<string> first = new("A") { Description = "The design to start from." },
            second = new("B") { Description = "The design to set against it." };
        Add(first);
        Add(second);
        var json = this.Switch("--json", "Print the differences as JSON.");
        var output = this.Flag("--out", "DIR", "The folder for the layers. Default: comparison, in B.");

        SetAction(parsed =>
        {
            using var either = interrupts.Either();
            var (effort, findings) = (
                new SearchBudget { Progress = terminal, Cancellation = either.Token },
                new Findings(terminal.Tell)
            );
            StoredDesign a = DesignReader.ReadWhole(parsed.GetRequiredValue(first), findings, effort),
                b = DesignReader.ReadWhole(parsed.GetRequiredValue(second), findings, effort);
            string path = parsed.GetValue(output) ?? Path.Combine(b.Folder, "comparison");
            var folder = Comparison.Files.Claim(path, []);
            effort.Report("Comparing", 0);
            var comparison = new Comparison(a, b, findings);
            var index = comparison.ToJson();
            Comparison.Files.Write(comparison.Layers, index, folder, findings, effort);
            if (parsed.GetValue(json))
            {
                terminal.Output.WriteLine(index.ToJsonString(Summary.JsonStyle));
                return;
            }

            static string[] Line(string item, string more, double a, double b) =>
                [item, more, $"{a:N0}", $"{b:N0}", (b - a).ToString(Signed, null)];
            var differing = comparison
                .Items.Where(item => item.Differs)
                .Select(item =>
                    Line(
                        item.Item,
                        item.Unit == "money"
                            ? ""
                            : $"{(item.QuantityB - item.QuantityA).ToString(Signed, null)} {item.Unit}",
                        item.CostA,
                        item.CostB
                    )
                );
            var same = comparison.Items.Where(item => !item.Differs).ToList();
            terminal.Table(
                [
                    ["Item", "Quantity", "Cost in A", "Cost in B", "Difference"],
                    .. differing,
                    .. same.Count > 0
                        ?
                        [
                            Line(
                                "Items that are the same",
                                "",
                                same.Sum(item => item.CostA),
                                same.Sum(item => item.CostB)
                            ),
                        ]
                        : (string[][])[],
                    Line("Total", "", comparison.A.TotalCost, comparison.B.TotalCost),
                ],
                [1, 2, 3, 4]
            );
            foreach (
                string line in comparison
                    .ToWords()
                    .Prepend("")
                    .Append($"Written to {path}. Open comparison.qgs in QGIS.")
            )
                terminal.Output.WriteLine(Terminal.Printable(line));
        });
    }
}
