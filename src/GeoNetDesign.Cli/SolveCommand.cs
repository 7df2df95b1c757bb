using System.CommandLine;
using System.Text.Json.Nodes;
using GeoNetDesign.Planning.App.Instances;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Storage;

namespace GeoNetDesign.Cli;

internal sealed class SolveCommand : Command
{
    public SolveCommand(Terminal terminal, Interrupts interrupts)
        : base("solve", $"Run one solver on a Steiner tree or an abstract instance: {InstanceSolver.Problems}.")
    {
        var instance = new Argument<string>("INSTANCE")
        {
            Description = "A JSON file, or a SteinLib .stp or PACE .gr file; any of them may be gzipped.",
        };
        Add(instance);
        var json = this.Switch("--json", "Print the result, with the solution, as JSON.");
        var search = new SearchFlags(this, "best, published, or a method of the chain that the problem belongs to");

        SetAction(parsed =>
        {
            var effort = search.SearchBudget(parsed, terminal, interrupts);
            var result = new Findings(terminal.Tell).WarningOfFailures(effort, watched =>
                InstanceSolver.Solve(parsed.GetRequiredValue(instance), search.Method(parsed), watched)
            );
            double seconds = Math.Round(effort.Elapsed.TotalSeconds, 3);
            terminal.Output.WriteLine(
                parsed.GetValue(json)
                    ? new JsonObject
                    {
                        ["cost"] = result.Cost,
                        ["lower_bound"] = result.LowerBound,
                        ["status"] = result.Status,
                        ["method"] = result.Method,
                        ["seconds"] = seconds,
                        ["solution"] = result.Solution,
                    }.ToJsonString(Summary.JsonStyle)
                    : $"Cost {result.Cost:#,0.####} ({result.Method}, {seconds:0.00} s): {CostTable.Proof((double)result.Cost, (double?)result.LowerBound)}."
            );
        });
    }
}
