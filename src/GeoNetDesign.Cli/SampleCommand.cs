using System.Text;
using GeoNetDesign.Gis;

namespace GeoNetDesign.Cli;

/// <summary>Writes the sample data that the program carries, and the commands to try on it.</summary>
internal sealed class SampleCommand : GeonetCommand
{
    private const string ResourcePrefix = "sample-data/";
    private const string Region = "--roads ontario-quebec/roads.shp --sites ontario-quebec/towns.geojson --hub Ottawa";
    private const string Town = "--roads astana/roads.geojson --sites astana/buildings.geojson --hub 71.425,51.165";

    private const string City =
        "--roads cambridge/cambridge.gpkg --sites cambridge/cambridge.gpkg --hub=-71.1056,42.3670";

    private static readonly string[] Commands =
    [
        $"geonet backbone {Region} --out backbone",
        "geonet backbone --from backbone --protect-budget 10% --out protected",
        "geonet compare backbone protected",
        "geonet check protected",
        $"geonet metro {Town} --out metro",
        $"geonet ftth {Town} --out ftth",
        $"geonet ftth {City} --settings cambridge/buried.toml --out buried",
        $"geonet ftth {City} --settings cambridge/aerial.toml --poles cambridge/poles.gpkg --out aerial",
        $"geonet access {Town} --time-limit 10s --out access",
        "geonet solve monlevade/case-1.json",
    ];

    public SampleCommand(Terminal terminal)
        : base("sample", "Write the sample data to a folder, and print the commands to try on it.")
    {
        var folder = this.Argument("DIR", "A new or empty folder, or one that holds the sample already.");
        SetAction(parsed => Run(parsed.GetRequiredValue(folder), terminal));
    }

    private static void Run(string folder, Terminal terminal)
    {
        if (string.IsNullOrWhiteSpace(folder))
            throw new InputException("The folder's name is empty. Name one for the sample.");

        try
        {
            Write(ListFiles(folder));
        }
        catch (Exception refused) when (refused is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"{folder} cannot be written: {refused.Message.TrimEnd('.')}. Name another folder."
            );
        }

        terminal.Print(
            $"The sample is in {folder}; its README.md has the credits. "
                + "In that folder, try these, which commands.txt lists too:"
        );
        terminal.Print("");
        foreach (string command in Commands)
            terminal.Print(command);
    }

    private static List<SampleFile> ListFiles(string folder)
    {
        List<SampleFile> files = [];
        foreach (string name in typeof(SampleCommand).Assembly.GetManifestResourceNames())
        {
            if (!name.StartsWith(ResourcePrefix, StringComparison.Ordinal))
                continue;
            string relativePath = name[ResourcePrefix.Length..].Replace('\\', '/');
            files.Add(new SampleFile(Path.Combine(folder, relativePath), ReadResource(name)));
        }

        string commands = string.Join('\n', Commands) + '\n';
        files.Add(new SampleFile(Path.Combine(folder, "commands.txt"), Encoding.UTF8.GetBytes(commands)));
        return files;
    }

    private static byte[] ReadResource(string name)
    {
        using var stream = typeof(SampleCommand).Assembly.GetManifestResourceStream(name)!;
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static void Write(List<SampleFile> files)
    {
        // A file that is there already must be the same, or it may be the user's.
        foreach (var file in files.Where(file => File.Exists(file.Path)))
        {
            if (!File.ReadAllBytes(file.Path).SequenceEqual(file.Bytes))
                throw new InputException(
                    $"{file.Path} is not the sample's own, and will not be replaced. Name another folder."
                );
        }

        // Each appears whole, so that a run that was cut short can be repeated.
        foreach (var file in files.Where(file => !File.Exists(file.Path)))
        {
            string partial = $"{file.Path}.part";
            Directory.CreateDirectory(Path.GetDirectoryName(file.Path)!);
            File.WriteAllBytes(partial, file.Bytes);
            File.Move(partial, file.Path);
        }
    }

    private sealed record SampleFile(string Path, byte[] Bytes);
}
