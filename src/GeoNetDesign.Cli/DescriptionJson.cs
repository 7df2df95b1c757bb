using System.CommandLine;
using System.Text.Json.Nodes;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.App;
using GeoNetDesign.Planning.App.Describing;
using GeoNetDesign.Planning.Storage;

namespace GeoNetDesign.Cli;

/// <summary>What <c>geonet describe --json</c> prints. Programs rely on it, as docs/programs.md promises.</summary>
internal static class DescriptionJson
{
    /// <summary>This rises only when a member goes or changes its meaning.</summary>
    private const int Format = 1;

    public static JsonObject Write(IReadOnlyList<GeonetCommand> commands)
    {
        var chains = commands.OfType<ChainCommand>();
        var others = commands.Where(command => command is not ChainCommand);
        return new JsonObject
        {
            ["format"] = Format,
            ["version"] = Summary.ProductVersion,
            ["chains"] = Json.From(chains.Select(WriteChain)),
            ["commands"] = Json.From(others.Select(WriteCommand)),
        };
    }

    private static JsonObject WriteChain(ChainCommand command)
    {
        var description = command.Chain.Description;
        return new JsonObject
        {
            ["name"] = command.Name,
            ["purpose"] = command.Description,
            ["facility"] = description.Facility.Name,
            ["methods"] = Json.From(description.MethodNames),
            ["flags"] = WriteFlags(command),
            ["settings"] = SettingJson.Write(description.Defaults),
            ["layers"] = LayerJson.Write(command.Chain),
        };
    }

    private static JsonObject WriteCommand(GeonetCommand command)
    {
        var json = new JsonObject
        {
            ["name"] = command.Name,
            ["purpose"] = command.Description,
            ["arguments"] = Json.From(command.Arguments.Select(argument => WriteArgument(command, argument))),
            ["flags"] = WriteFlags(command),
        };
        if (ChainCatalogue.All.FirstOrDefault(chain => chain.Description.Defaults == command.Defaults) is { } owner)
            json["settings_of"] = owner.Name;
        if (command.Writes is { } files)
            json["layers"] = LayerJson.Write(files);
        return json;
    }

    private static JsonObject WriteArgument(GeonetCommand command, Argument argument)
    {
        var json = new JsonObject { ["name"] = argument.Name, ["help"] = argument.Description };
        if (command.Files.TryGetValue(argument, out var file))
            json["file"] = WriteFile(file);
        return json;
    }

    private static JsonArray WriteFlags(GeonetCommand command) =>
        [.. command.Options.Select(flag => WriteFlag(command, flag))];

    private static JsonObject WriteFlag(GeonetCommand command, Option flag)
    {
        var json = new JsonObject
        {
            ["name"] = flag.Name,
            ["value_name"] = flag.HelpName,
            ["help"] = flag.Description,
            ["switch"] = flag is Option<bool>,
            ["repeatable"] = flag.Arity.MaximumNumberOfValues > 1,
        };
        if (command.Shortcuts.TryGetValue(flag, out var setting))
            json["setting"] = setting.Key;
        if (command.Files.TryGetValue(flag, out var file))
            json["file"] = WriteFile(file);
        return json;
    }

    private static JsonObject WriteFile(FileUse file) =>
        new() { ["role"] = file.Role, ["geometry"] = Word(file.Geometry) };

    private static string Word(GeometryKind geometry) =>
        geometry switch
        {
            GeometryKind.Lines => "lines",
            GeometryKind.Places => "places",
            GeometryKind.Table => "table",
            GeometryKind.Anything or GeometryKind.Either => "any",
        };
}
