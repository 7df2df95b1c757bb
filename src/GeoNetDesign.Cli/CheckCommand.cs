using System.CommandLine;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Cli;

internal sealed class CheckCommand : Command
{
    private const int MostShownOfARule = 20;

    public CheckCommand(Terminal terminal, Interrupts interrupts)
        : base("check", "Verify and re-price a design, edited or not. Exits with 1 if it breaks a rule.")
    {
        var design = new Argument<string>("DIR")
        {
            Description = "A design folder, or its design.gpkg to read every layer from that.",
        };
        Add(design);
        var json = this.Switch("--json", "Print the costs and all violations as JSON.");
        var output = this.Flag(
            "--out",
            "DIR",
            "The folder for the layer of violations. Default: check, in the design folder."
        );

        SetAction(parsed =>
        {
            using var either = interrupts.Either();
            var (effort, findings) = (
                new SearchBudget { Progress = terminal, Cancellation = either.Token },
                new Findings(terminal.Tell)
            );
            var stored = DesignReader.Read(parsed.GetRequiredValue(design), findings, effort);
            effort.Report("Verifying", 0);
            var check = new DesignCheck(stored);
            var index = check.ToJson();
            string? path = parsed.GetValue(output) ?? Path.Combine(stored.Folder, "check");
            try
            {
                DesignCheck.Files.Write([check.ToLayer()], index, DesignCheck.Files.Claim(path, []), findings, effort);
            }
            catch (InputException refused) when (parsed.GetValue(output) is null)
            {
                // A design that may only be read can still be checked.
                findings.Warn($"The layer of violations is not written. {refused.Message}");
                path = null;
            }

            if (parsed.GetValue(json))
                terminal.Output.WriteLine(index.ToJsonString(Summary.JsonStyle));
            else
                Print(check, path, terminal);
            return (int)(check.Violations.Count > 0 ? ExitCode.Violations : ExitCode.Done);
        });
    }

    private static void Print(DesignCheck check, string? path, Terminal terminal)
    {
        void Say(string line) => terminal.Output.WriteLine(Terminal.Printable(line));
        foreach (var rule in check.Violations.GroupBy(violation => (violation.Layer, violation.Rule)))
        {
            foreach (var violation in rule.Take(MostShownOfARule))
                Say($"{violation}{(violation.Place is { } place ? $", at {place}" : "")}");
            if (rule.Count() > MostShownOfARule)
                Say($"... and {rule.Count() - MostShownOfARule:N0} more {rule.Key.Layer}; --json lists all.");
        }
        if (check.Violations.Count > 0)
            Say("");
        CostTable.PrintCosts(check.Measured, terminal);
        Say("");
        if (check.DesignedCost is { } designed && Math.Abs(designed - check.Measured.TotalCost) >= 0.5)
            Say(
                $"As designed it cost {designed:N0}, so the edits make {check.Measured.TotalCost - designed:+#,0;-#,0}."
            );
        Say(
            check.Violations.Count == 0
                ? "The design keeps every rule."
                : $"{Spelling.Count(check.Violations.Count, "violation")}.{(path is null ? "" : $" Open {Path.Combine(path, "check.gpkg")} over the design to see them.")}"
        );
    }
}
