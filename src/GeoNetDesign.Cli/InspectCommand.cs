using System.CommandLine;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.App.Inspecting;
using GeoNetDesign.Planning.Chains;
using GeoNetDesign.Planning.Chains.Backbone;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Cli;

internal sealed class InspectCommand : GeonetCommand
{
    private readonly Terminal terminal;
    private readonly Interrupts interrupts;
    private readonly Argument<string> file;
    private readonly Option<bool> json;
    private readonly Option<string> output;
    private readonly SettingFlags settings;
    private readonly ReadingFlags reading;

    public InspectCommand(Terminal terminal, Interrupts interrupts)
        : base(
            "inspect",
            "Tell what the import makes of a file of roads or sites: what it read, mended and left apart."
        )
    {
        this.terminal = terminal;
        this.interrupts = interrupts;
        file = this.Argument("FILE", "Roads or sites. In a file with both, the roads, unless --sites-layer is given.");
        Files[file] = new FileUse(FileRoles.Roads, GeometryKind.Anything);
        json = this.Switch("--json", "Print the findings as JSON.");
        output = this.Flag("--out", "DIR", "Write the cleaned network, its islands, near misses and mends as layers.");
        settings = new SettingFlags(this, BackboneSettings.Defaults, SettingShortcut.ForImport);
        reading = new ReadingFlags(this, FileRoles.Roads, FileRoles.Sites);
        ProgressFlag.AddTo(this);
        SetAction(Run);
    }

    public override MapFiles Writes => Inspection.Files;

    private static IReadOnlyList<Layer> DrawRoads(Inspection inspection)
    {
        if (inspection.Roads is null)
        {
            throw new InputException(
                $"{inspection.Layer.Name} holds sites, and --out writes a road network. Leave the flag out."
            );
        }
        return InspectionLayers.Write(inspection.Roads, inspection.Misses);
    }

    private void Run(ParseResult parsed)
    {
        using var stop = interrupts.CancelOnEither();
        var budget = new SearchBudget { Progress = terminal, Cancellation = stop.Token };
        var findings = new Findings(terminal.Tell);

        var source = ReadSource(parsed);
        string? path = parsed.GetValue(output);
        var folder = path is null ? null : Inspection.Files.Claim(path, [source.Path]);

        var inspection = new Inspection(source, settings.Read(parsed), findings, budget);
        var index = InspectionJson.Write(inspection, findings);
        if (folder is not null)
            Inspection.Files.Write(DrawRoads(inspection), index, folder, findings, budget);

        if (parsed.GetValue(json))
            terminal.PrintJson(index);
        else
            Print(inspection, path);
    }

    private InputSource ReadSource(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(file);
        if (reading.Mentions(parsed, FileRoles.Sites))
            return reading.Source(parsed, path, FileRoles.Sites, GeometryKind.Places);
        return reading.Source(parsed, path, FileRoles.Roads, GeometryKind.Anything);
    }

    private void Print(Inspection inspection, string? path)
    {
        foreach (string line in InspectionWords.Write(inspection))
            terminal.Print(line);
        if (path is null)
            return;
        terminal.Print("");
        terminal.Print($"Written to {path}");
    }
}
