using System.CommandLine;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Planning.App.Inspecting;
using GeoNetDesign.Planning.Chains.Backbone;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Cli;

internal sealed class InspectCommand : Command
{
    public InspectCommand(Terminal terminal, Interrupts interrupts)
        : base(
            "inspect",
            "Tell what the import makes of a file of roads or sites: what it read, mended and left apart."
        )
    {
        var file = new Argument<string>("FILE")
        {
            Description = "Roads or sites. In a file with both, the roads, unless --sites-layer is given.",
        };
        Add(file);
        var json = this.Switch("--json", "Print the findings as JSON.");
        var output = this.Flag(
            "--out",
            "DIR",
            "Write the cleaned network, its islands, near misses and mends as layers."
        );
        var settings = new SettingFlags(this, BackboneSettings.Defaults).ImportShortcuts();
        var reading = new ReadingFlags(this, "roads", "sites");

        SetAction(parsed =>
        {
            using var either = interrupts.Either();
            var effort = new SearchBudget { Progress = terminal, Cancellation = either.Token };
            string path = parsed.GetRequiredValue(file);
            var source = reading.Mentions(parsed, "sites")
                ? reading.Source(parsed, path, "sites", GeometryKind.Places)
                : reading.Source(parsed, path, "roads", GeometryKind.Anything);
            var folder = parsed.GetValue(output) is { } target
                ? InspectionLayers.Files.Claim(target, [source.Path])
                : null;
            var findings = new Findings(terminal.Tell);
            var inspection = new Inspection(source, settings.Read(parsed), findings, effort);
            var index = inspection.ToJson();
            if (folder is not null)
            {
                var roads = inspection.Roads
                    ?? throw new InputException(
                        $"{inspection.Layer.Name} holds sites, and --out writes a road network. Leave the flag out."
                    );
                InspectionLayers.Files.Write(
                    InspectionLayers.Of(roads, inspection.Misses),
                    index,
                    folder,
                    findings,
                    effort
                );
            }

            if (parsed.GetValue(json))
            {
                terminal.Output.WriteLine(index.ToJsonString(Summary.JsonStyle));
                return;
            }
            foreach (
                string line in inspection
                    .ToWords()
                    .Concat(folder is null ? [] : ["", $"Written to {parsed.GetValue(output)}"])
            )
                terminal.Output.WriteLine(Terminal.Printable(line));
        });
    }
}
