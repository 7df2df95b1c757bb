using System.CommandLine;
using System.Text.Json.Nodes;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.App;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Cli;

internal sealed class CheckCommand : GeonetCommand
{
    private const int MostShownOfARule = 20;

    private readonly Terminal terminal;
    private readonly Interrupts interrupts;
    private readonly Argument<string> design;
    private readonly Option<bool> json;
    private readonly Option<string> output;

    public CheckCommand(Terminal terminal, Interrupts interrupts)
        : base("check", "Verify and re-price a design, edited or not. Exits with 1 if it breaks a rule.")
    {
        this.terminal = terminal;
        this.interrupts = interrupts;
        design = this.Argument("DIR", "A design folder, or its design.gpkg to read every layer from that.");
        json = this.Switch("--json", "Print the costs and all violations as JSON.");
        output = this.Flag(
            "--out",
            "DIR",
            "The folder for the layer of violations. Default: check, in the design folder."
        );
        ProgressFlag.AddTo(this);
        SetAction(parsed => (int)Run(parsed));
    }

    public override MapFiles Writes => CheckFiles.Files;

    private static void WriteLayer(
        DesignCheck check,
        JsonObject verdict,
        string path,
        Findings findings,
        SearchBudget budget
    )
    {
        // Claiming refuses a folder where other files would be replaced.
        var folder = CheckFiles.Files.Claim(path, inputs: []);
        CheckFiles.Files.Write([ViolationsLayer.Write(check.Violations)], verdict, folder, findings, budget);
    }

    private ExitCode Run(ParseResult parsed)
    {
        // Nothing is searched, so the budget carries only progress and cancellation.
        using var stop = interrupts.CancelOnEither();
        var budget = new SearchBudget { Progress = terminal, Cancellation = stop.Token };
        var findings = new Findings(terminal.Tell);

        var stored = StoredDesigns.Read(parsed.GetRequiredValue(design), findings, budget);
        budget.Report(RunActivity.Verifying, 0);
        var check = stored.Check();
        var verdict = CheckFiles.ToJson(check, stored.Folder.DesignedCost);

        string? chosenPath = parsed.GetValue(output);
        string? path = chosenPath ?? stored.Folder.PathOf("check");
        try
        {
            WriteLayer(check, verdict, path, findings, budget);
        }
        catch (InputException refused) when (chosenPath is null)
        {
            // A design that may only be read can still be checked.
            findings.Warn($"The layer of violations is not written. {refused.Message}");
            path = null;
        }

        if (parsed.GetValue(json))
            terminal.PrintJson(verdict);
        else
            Print(check, stored.Folder.DesignedCost, path);
        return check.Violations.Count > 0 ? ExitCode.Violations : ExitCode.Done;
    }

    private void Print(DesignCheck check, double? designedCost, string? path)
    {
        PrintViolations(check.Violations);
        CostTable.PrintCosts(check.Measured.Network, terminal);
        terminal.Print("");

        double? change = check.Measured.TotalCost - designedCost;
        if (change is <= -0.5 or >= 0.5)
            terminal.Print($"As designed it cost {designedCost:N0}, so the edits make {change:+#,0;-#,0}.");

        if (check.Violations.Count == 0)
        {
            terminal.Print("The design keeps every rule.");
            return;
        }
        string advice = path is null ? "" : $" Open {Path.Combine(path, "check.gpkg")} over the design to see them.";
        terminal.Print($"{Spelling.Count(check.Violations.Count, "violation")}.{advice}");
    }

    private void PrintViolations(IReadOnlyList<Violation> violations)
    {
        foreach (var rule in violations.GroupBy(violation => (violation.Layer, violation.Rule)))
        {
            foreach (var violation in rule.Take(MostShownOfARule))
                terminal.Print(violation.Place is { } place ? $"{violation}, at {place}" : $"{violation}");

            int unshown = rule.Count() - MostShownOfARule;
            if (unshown > 0)
                terminal.Print($"... and {unshown:N0} more {rule.Key.Layer}; --json lists all.");
        }
        if (violations.Count > 0)
            terminal.Print("");
    }
}
