using System.CommandLine;
using System.Text;
using GeoNetDesign.Gis;

namespace GeoNetDesign.Cli;

/// <summary>Writes the sample data that the program carries, and the commands to try on it.</summary>
internal sealed class SampleCommand : Command
{
    private const string Prefix = "sample-data/";
    private const string Town = "--roads astana/roads.geojson --sites astana/buildings.geojson --hub 71.425,51.165";

    private static readonly string[] Commands =
    [
        "geonet backbone --roads ontario-quebec/roads.shp --sites ontario-quebec/towns.geojson --hub Ottawa --out backbone",
        "geonet backbone --from backbone --protect-budget 10% --out protected",
        "geonet compare backbone protected",
        "geonet check protected",
        $"geonet metro {Town} --out metro",
        $"geonet ftth {Town} --out ftth",
        $"geonet access {Town} --time-limit 10s --out access",
        "geonet solve monlevade/case-1.json",
    ];

    public SampleCommand(Terminal terminal)
        : base("sample", "Write the sample data to a folder, and print the commands to try on it.")
    {
        var folder = new Argument<string>("DIR")
        {
            Description = "A new or empty folder, or one that holds the sample already.",
        };
        Add(folder);
        SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(folder);
            Write(path);
            foreach (
                string line in (string[])
                    [
                        $"The sample is in {path}; its README.md has the credits. In that folder, try these, which commands.txt lists too:",
                        "",
                        .. Commands,
                    ]
            )
                terminal.Output.WriteLine(Terminal.Printable(line));
        });
    }

    private static byte[] Resource(string name)
    {
        using var stream = typeof(SampleCommand).Assembly.GetManifestResourceStream(name)!;
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>A file that is there already must be the same, or it may be the user's.</summary>
    private static void Write(string path)
    {
        var files = typeof(SampleCommand)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(name => (Path: Path.Combine(path, name[Prefix.Length..].Replace('\\', '/')), Bytes: Resource(name)))
            .Append(
                (
                    Path: Path.Combine(path, "commands.txt"),
                    Bytes: Encoding.UTF8.GetBytes(string.Join('\n', [.. Commands, ""]))
                )
            )
            .ToList();
        try
        {
            if (string.IsNullOrWhiteSpace(path))
                throw new InputException("The folder's name is empty. Name one for the sample.");
            if (
                files
                    .Find(file => File.Exists(file.Path) && !File.ReadAllBytes(file.Path).SequenceEqual(file.Bytes))
                    .Path is
                { } other
            )
                throw new InputException(
                    $"{other} is not the sample's own, and will not be replaced. Name another folder."
                );
            foreach (var (file, bytes) in files.Where(file => !File.Exists(file.Path)))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(file)!);
                File.WriteAllBytes(file + ".part", bytes);
                File.Move(file + ".part", file);
            }
        }
        catch (Exception refused) when (refused is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path} cannot be written: {refused.Message.TrimEnd('.')}. Name another folder.");
        }
    }
}
