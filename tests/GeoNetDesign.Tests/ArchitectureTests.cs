using ArchUnitNET.Domain;
using ArchUnitNET.Domain.Extensions;
using ArchUnitNET.Loader;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests;

/// <summary>Holds the compiled code to the layers of docs/architecture.md. A namespace is a folder.</summary>
public class ArchitectureTests
{
    private static readonly string[] PlanningLayers =
    [
        "Core",
        "Model",
        "Inputs",
        "Costing",
        "Checking",
        "Layers",
        "Searching",
        "Chains",
        "Storage",
        "App",
    ];

    private static readonly Architecture Code = new ArchLoader()
        .LoadAssemblies(
            typeof(SearchBudget).Assembly,
            typeof(Row).Assembly,
            typeof(NetworkDesign).Assembly,
            typeof(GeoNetDesign.Cli.App).Assembly
        )
        .Build();

    private static readonly List<Use> Uses = [.. Code.Types.SelectMany(UsesBy).Distinct()];

    [Fact]
    public void Planning_EachFolder_UsesOnlyThoseBeforeIt()
    {
        var uses = UsesWithin("Planning").ToList();

        Assert.Equal(PlanningLayers.Order(), uses.Select(use => use.From.Folder).Distinct().Order());
        Assert.DoesNotContain(uses, use =>
            PlanningLayers.IndexOf(use.To.Folder) > PlanningLayers.IndexOf(use.From.Folder)
        );
    }

    [Theory]
    [InlineData("Costing")]
    [InlineData("Checking")]
    public void CostingAndChecking_ReadTheModelAndNoInputs(string folder)
    {
        var uses = UsesWithin("Planning").Where(use => use.From.Folder == folder).ToList();

        Assert.Contains(uses, use => use.To.Folder == "Model");
        Assert.DoesNotContain(uses, use => use.To.Folder == "Inputs");
    }

    [Fact]
    public void Chains_NoneIsUsedByAnotherOrByWhatTheyShare()
    {
        var usesOfAChain = UsesWithin("Planning")
            .Where(use => use.To is { Folder: "Chains", Subfolder: not null })
            .ToList();

        Assert.Contains(usesOfAChain, use => use.From.Folder == "App");
        Assert.DoesNotContain(usesOfAChain, use => use.From.Folder != "App" && use.From.Subfolder != use.To.Subfolder);
    }

    [Fact]
    public void Fields_AreReadByNameInLayersAndStorageOnly()
    {
        static bool TakesAFieldName(MethodMember method) =>
            (
                method.DeclaringType.FullName == typeof(Row).FullName
                || method.DeclaringType.FullName == typeof(Layer).FullName
            ) && method.Parameters.Any(parameter => parameter.FullName == typeof(string).FullName);

        var readers = Code.Types.Where(type => type.GetCalledMethods().Any(TakesAFieldName)).Select(Place.Find);
        var outsideGis = readers.Where(reader => reader.Project != "Gis").ToList();

        Assert.NotEmpty(outsideGis);
        Assert.All(outsideGis, reader => Assert.True(reader.IsInLayers || reader.Folder == "Storage", $"{reader}"));
    }

    [Fact]
    public void Chains_KnowRowsAndStylesInTheirLayersFolderOnly()
    {
        var drawing = Uses.Where(use =>
                use.From.Folder == "Chains" && use.To is { Project: "Gis", Folder: "Writing" or "Styling" }
            )
            .ToList();

        Assert.NotEmpty(drawing);
        Assert.DoesNotContain(drawing, use => !use.From.IsInLayers);
    }

    [Theory]
    [InlineData("Solvers")]
    [InlineData("Gis")]
    public void Folders_FormNoCycle(string project)
    {
        var left = UsesWithin(project).Where(use => use.From.Folder != use.To.Folder).ToList();
        Assert.NotEmpty(left);

        // A folder that uses no other is in no cycle, and nor are the uses of it.
        int before;
        do
        {
            before = left.Count;
            var users = left.Select(use => use.From.Folder).ToHashSet();
            var used = left.Select(use => use.To.Folder).ToHashSet();
            left.RemoveAll(use => !users.Contains(use.To.Folder) || !used.Contains(use.From.Folder));
        } while (left.Count < before);

        Assert.Empty(left.DistinctBy(use => (use.From.Folder, use.To.Folder)));
    }

    private static IEnumerable<Use> UsesWithin(string project) =>
        Uses.Where(use => use.From.Project == project && use.To.Project == project);

    private static IEnumerable<Use> UsesBy(IType type)
    {
        var targets = type.Dependencies.SelectMany(dependency =>
            dependency.TargetGenericArguments.Select(argument => argument.Type).Append(dependency.Target)
        );
        return IsOurs(type)
            ? targets.Where(IsOurs).Select(target => new Use(Place.Find(type), Place.Find(target)))
            : [];
    }

    private static bool IsOurs(IType type) =>
        type is not GenericParameter
        && type.Namespace?.FullName.StartsWith("GeoNetDesign", StringComparison.Ordinal) == true;

    private sealed record Use(Place From, Place To);

    private sealed record Place(string Type, string Project, string Folder, string? Subfolder, bool IsInLayers)
    {
        public static Place Find(IType type)
        {
            // The public types lie in App, and have the shortest namespace.
            string space =
                type.Namespace.FullName == "GeoNetDesign" ? "GeoNetDesign.Planning.App" : type.Namespace.FullName;
            string[] path = space.Split('.');
            return new Place(
                type.Name,
                path[1],
                path.ElementAtOrDefault(2) ?? "",
                path.ElementAtOrDefault(3),
                path.Contains("Layers")
            );
        }

        public override string ToString() => $"{Folder}/{Type}";
    }
}
