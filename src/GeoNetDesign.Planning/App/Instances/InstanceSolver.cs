using System.Text.Json;
using System.Text.Json.Nodes;
using GeoNetDesign.Gis.Formats;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.App.Instances;

/// <summary>The result of an abstract instance, in the instance's own units and names.</summary>
internal sealed record InstanceResult(decimal Cost, decimal? LowerBound, string Method, JsonObject Solution)
{
    public string Status => LowerBound >= Cost ? "optimal" : "feasible";

    public static InstanceResult Of<T>(Solved<T> solved, decimal scale, JsonObject solution) =>
        new(solved.Cost / scale, solved.LowerBound / scale, solved.Method, solution);
}

/// <summary>Runs one solver on a JSON or Steiner instance, without any geography.</summary>
internal static class InstanceSolver
{
    public const string Problems = "relay-path, relay-network, technology, cover, cables or multilevel";

    public static InstanceResult Solve(string path, string method, SearchBudget effort)
    {
        var file = InputFile.At(path);
        using var packed = file.Extension == ".gz" ? new Archive(file, _ => true) : null;
        file = packed is null ? file : packed.Files[0].File with { Name = file.Name };
        if (file.Extension is ".stp" or ".gr")
            return new SteinerInstance(file).Solve(method, effort);

        using var document = Parse(file);
        var root = new InstanceValue(document.RootElement, file.Name, "");
        return (root["problem"].IsNull ? "" : root["problem"].Name()) switch
        {
            "relay-path" => new RelayInstance(root).SolvePath(method),
            "relay-network" => new RelayInstance(root).SolveNetwork(method, effort),
            "technology" => TechnologyInstance.Solve(root, method, effort),
            "cover" => CoverInstance.Solve(root, method, effort),
            "cables" => CablesInstance.Solve(root, method, effort),
            "multilevel" => MultilevelInstance.Solve(root, method, effort),
            _ => throw root["problem"].Expected(Problems),
        };
    }

    private static JsonDocument Parse(InputFile file)
    {
        try
        {
            return JsonDocument.Parse(file.ReadText());
        }
        catch (JsonException error)
        {
            throw file.Corrupt(
                $"it is not valid JSON at line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}"
            );
        }
    }
}
