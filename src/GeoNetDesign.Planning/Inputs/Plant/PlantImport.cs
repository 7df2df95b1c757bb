using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>Gathers a job's plant from its files and from the designs that it builds on or revises.</summary>
internal static class PlantImport
{
    /// <param name="context">Its plant is filled.</param>
    /// <param name="kinds">The chain's facilities.</param>
    /// <param name="readDesign">Reads the design at a path.</param>
    /// <param name="budget">For progress and cancelling.</param>
    public static void Read(
        DesignContext context,
        PlantKinds kinds,
        Func<string, EarlierDesign> readDesign,
        SearchBudget budget
    )
    {
        var job = context.Job;
        var files = new PlantFiles(context, budget);
        var designs = new PlantFromDesigns(context, kinds);

        foreach (var source in job.Plant[FileRoles.Existing])
        {
            if (source.IsDesign)
                designs.AddPhase(source.Path, readDesign(source.Path));
            else
                files.AddLinesAndPlaces(source, PlantStatus.Existing, kinds.Facility);
        }
        foreach (var source in job.Plant[FileRoles.Keep])
            files.AddLinesAndPlaces(source, PlantStatus.Kept, kinds.Facility);
        foreach (var source in job.Plant[FileRoles.Avoid])
            files.AddObstacles(source);
        if (job.Files.TryGetValue(kinds.Sited.Name, out var allowed))
            files.AddAllowedPlaces(allowed, kinds.Sited);
        if (job.Files.TryGetValue(FileRoles.Leased, out var leased))
            files.AddLeases(leased);
        if (job.From is not null)
        {
            context.Plant.From = DrawnEdits.Lock(readDesign(job.From), context.Findings);
            designs.AddMarks(job.From, context.Plant.From);
        }

        FollowEarlierPhases(context, kinds, designs);
    }

    private static void FollowEarlierPhases(DesignContext context, PlantKinds kinds, PlantFromDesigns designs)
    {
        // This comes first, as an earlier phase was designed around its own prohibitions and they change nothing.
        var plant = context.Plant;
        plant.Continued = FindContinued(plant, kinds.Chain, context.Settings);
        plant.Phases = ListPhases(plant, kinds.Chain);

        // A design that is revised lists its earlier phase's prohibitions already, as the planner has left them.
        if (context.Job.From is null && plant.Earlier.Count > 0)
            designs.AddProhibitions(plant.Earlier[^1]);

        var avoiding = plant.Earlier.Find(phase => phase.Network.Avoided.Count > 0);
        if (avoiding is not null && plant.Obstacles.Count == 0)
        {
            context.Findings.Warn(
                $"{avoiding.Folder} was designed with --avoid, and this phase is not. "
                    + "Give that again if it still holds."
            );
        }
    }

    /// <summary>A phase lists the sites of those that it was built on, and so stands for them.</summary>
    private static List<Network> ListPhases(ExistingPlant plant, string chain)
    {
        static HashSet<GeoPoint> PlacesServed(Network phase) =>
            [.. phase.Sites.Where(site => site.IsServed).SelectMany(site => site.Points)];

        List<Network> phases = [];
        foreach (var phase in plant.Earlier.Where(phase => phase.Design.Chain == chain))
        {
            var served = PlacesServed(phase.Network);
            phases.RemoveAll(other => PlacesServed(other).IsSubsetOf(served));
            if (!phases.Exists(other => served.IsSubsetOf(PlacesServed(other))))
                phases.Add(phase.Network);
        }
        return phases;
    }

    /// <summary>
    /// The last phase of this chain with the same prices and rules, unless something stands in the way now.
    /// </summary>
    private static Design? FindContinued(ExistingPlant plant, string chain, SettingValues settings)
    {
        bool isHindered =
            plant.Obstacles.Count > 0
            || plant.ForbiddenRoutes.Any()
            || plant.ForbiddenLeases.Any()
            || plant.ForbiddenSites.Any();
        if (isHindered)
            return null;

        return plant
            .Earlier.LastOrDefault(phase => phase.Design.Chain == chain && phase.HasSameRules(settings))
            ?.Design;
    }
}
