using System.CommandLine;
using System.Text.Json.Nodes;
using GeoNetDesign.Planning.App.Instances;
using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Cli;

internal sealed class SolveCommand : GeonetCommand
{
    private readonly Terminal terminal;
    private readonly Interrupts interrupts;
    private readonly Argument<string> instance;
    private readonly Option<bool> json;
    private readonly SearchFlags search;

    public SolveCommand(Terminal terminal, Interrupts interrupts)
        : base("solve", $"Run one solver on a Steiner tree or an abstract instance: {InstanceSolver.Problems}.")
    {
        this.terminal = terminal;
        this.interrupts = interrupts;
        instance = this.Argument(
            "INSTANCE",
            "A JSON file, or a SteinLib .stp or PACE .gr file; any of them may be gzipped."
        );
        json = this.Switch("--json", "Print the result, with the solution, as JSON.");
        search = new SearchFlags(this, "best, published, or a method of the chain that the problem belongs to");
        ProgressFlag.AddTo(this);
        SetAction(Run);
    }

    private static JsonObject ToJson(InstanceResult result, double seconds) =>
        new()
        {
            ["cost"] = result.Cost,
            ["lower_bound"] = result.LowerBound,
            ["status"] = result.Status,
            ["method"] = result.Method,
            ["seconds"] = seconds,
            ["solution"] = result.Solution,
        };

    private void Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(instance);
        string method = search.Method(parsed);
        var budget = search.Budget(parsed, terminal, interrupts);
        var findings = new Findings(terminal.Tell);

        var result = findings.RunAndWarnOfFailures(budget, watched => InstanceSolver.Solve(path, method, watched));
        double seconds = Math.Round(budget.Elapsed.TotalSeconds, 3);
        if (parsed.GetValue(json))
        {
            terminal.PrintJson(ToJson(result, seconds));
            return;
        }

        string proof = CostTable.Proof((double)result.Cost, (double?)result.LowerBound);
        terminal.Print($"Cost {result.Cost:#,0.####} ({result.Method}, {seconds:0.00} s): {proof}.");
    }
}
