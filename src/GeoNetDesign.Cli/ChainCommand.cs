using System.CommandLine;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Planning;
using GeoNetDesign.Planning.Designs;

namespace GeoNetDesign.Cli;

/// <summary>An optional input file of a chain.</summary>
internal sealed record FileFlag(string Role, Wanted Wanted, string Help);

/// <summary>What a chain's command says and takes beside the flags that all have.</summary>
internal sealed record ChainFlags(Chain Chain, string Purpose, string SitesHelp, string HubHelp, FileFlag[] Files, Func<SettingFlags, SettingFlags> Shortcuts);

/// <summary>Runs a chain and writes its design.</summary>
internal sealed class ChainCommand : Command
{
    public ChainCommand(ChainFlags own, Terminal terminal, Interrupts interrupts)
        : base(own.Chain.Name, own.Purpose)
    {
        var roads = this.Flag("--roads", "FILE", "Road centre lines.", required: true);
        var sites = this.Flag("--sites", "FILE", own.SitesHelp, required: true);
        var output = this.Flag("--out", "DIR", "The folder for the design.", required: true);
        var hub = this.Repeatable("--hub", "NAME|LON,LAT", $"A site's name or id, or a place. {own.HubHelp}");
        FileFlag[] optional = [new("hubs", Wanted.Places, "Hubs as a layer of points, after those of --hub."), .. own.Files];
        var files = Array.ConvertAll(optional, file => (File: file, Flag: this.Flag($"--{file.Role}", "FILE", file.Help)));
        var json = this.Switch("--json", "Print the summary as JSON instead of a table.");
        var settings = own.Shortcuts(new SettingFlags(this, own.Chain.Defaults)).ImportShortcuts();
        var search = new SearchFlags(this, own.Chain.Methods);
        var reading = new ReadingFlags(this, ["roads", "sites", .. optional.Where(file => file.Wanted != Wanted.Table).Select(file => file.Role)]);

        SetAction(parsed =>
        {
            var effort = search.Effort(parsed, terminal, interrupts);
            InputSource Source(Option<string> flag, Wanted wanted) => reading.Source(parsed, parsed.GetRequiredValue(flag), flag.Name[2..], wanted);
            var job = new DesignJob(Source(roads, Wanted.Lines), Source(sites, Wanted.Places), settings.Read(parsed))
            {
                Hubs = parsed.GetValue(hub) ?? [],
                Files = files.Where(each => parsed.GetValue(each.Flag) is not null).ToDictionary(each => each.File.Role, each => Source(each.Flag, each.File.Wanted)),
                Method = search.Method(parsed),
            };
            string path = parsed.GetRequiredValue(output);
            string?[] inputs = [job.Roads.Path, job.Sites.Path, .. job.Files.Values.Select(file => file.Path), settings.File(parsed)];
            var folder = DesignFiles.Claim(path, own.Chain.Layers, inputs.OfType<string>());

            var findings = new Findings(terminal.Tell);
            var design = own.Chain.Design(job, findings, effort);
            effort.Report("Writing", 0);
            DesignFiles.Write(design, folder, findings, effort);
            if (parsed.GetValue(json))
                terminal.Output.WriteLine(Summary.Of(design).ToJsonString(Summary.JsonStyle));
            else
                CostTable.Print(design, path, terminal);
        });
    }
}
