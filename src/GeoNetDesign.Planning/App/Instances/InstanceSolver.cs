using System.Text.Json;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.App.Instances;

/// <summary>Runs one solver on a JSON or Steiner instance, without any geography.</summary>
internal static class InstanceSolver
{
    public const string Problems = "relay-path, relay-network, technology, cover, cables or multilevel";

    public static InstanceResult Solve(string path, string method, SearchBudget budget)
    {
        var file = InputFile.At(path);
        if (file.Extension != ".gz")
            return SolveFile(file, method, budget);

        // Messages name the file that the user gave, not its unpacked copy.
        using var archive = new Archive(file, _ => true);
        var unpacked = archive.Files[0].File with { Name = file.Name };
        return SolveFile(unpacked, method, budget);
    }

    private static InstanceResult SolveFile(InputFile file, string method, SearchBudget budget)
    {
        if (file.Extension is ".stp" or ".gr")
            return SteinerInstance.Solve(file, method, budget);

        using var document = ParseJson(file);
        var root = new InstanceValue(document.RootElement, file.Name, Path: "");
        return SolveJson(root, method, budget);
    }

    private static InstanceResult SolveJson(InstanceValue root, string method, SearchBudget budget)
    {
        var problem = root["problem"];
        string problemName = problem.IsNull ? "" : problem.Name();
        return problemName switch
        {
            "relay-path" => new RelayInstance(root).SolvePath(method),
            "relay-network" => new RelayInstance(root).SolveNetwork(method, budget),
            "technology" => TechnologyInstance.Solve(root, method, budget),
            "cover" => CoverInstance.Solve(root, method, budget),
            "cables" => CablesInstance.Solve(root, method, budget),
            "multilevel" => MultilevelInstance.Solve(root, method, budget),
            _ => throw problem.Expected(Problems),
        };
    }

    private static JsonDocument ParseJson(InputFile file)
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
