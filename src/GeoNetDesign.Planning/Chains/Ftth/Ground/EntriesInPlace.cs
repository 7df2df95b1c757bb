using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>
/// Premises that an earlier phase has reached stay served where nothing may be dug now. Their lead-ins join the ground
/// only after the sites have joined the streets, so this tells which streets those are.
/// </summary>
internal sealed class EntriesInPlace(ExistingPlant plant, RoadNetwork streets, Surroundings surroundings)
{
    private readonly Lazy<FlatIndex> ends = new(() => IndexEnds(plant, surroundings.Map));

    /// <summary>The nearest trench of that phase, or null if no branch of it ends at the premises.</summary>
    public RoadTap? FindTap(GeoPoint place)
    {
        // A forbidden trench may have cut the branch off.
        if (plant.Earlier.Count == 0 || plant.ForbiddenRoutes.Any())
            return null;

        var premises = new Destination(surroundings.Map.ToMetres(place), surroundings.Buildings);
        var near = ends.Value.Near(premises.Place, KeptBranches.LargestBuildingMetres);
        if (!near.Exists(end => KeptBranches.IsAt(premises, ends.Value[end].A)))
            return null;
        return streets.NearestIgnoringObstacles(place, double.PositiveInfinity, IsOfPhase);
    }

    private static FlatIndex IndexEnds(ExistingPlant plant, FlatMap map)
    {
        var branches = plant.Routes.Where(route =>
            KeptBranches.IsBranch(route) && route.Status.HasFlag(PlantStatus.Existing)
        );
        return new FlatIndex(branches.SelectMany(route => map.ToMetres([route.Points[0], route.Points[^1]])));
    }

    private bool IsOfPhase(int segment) => streets.LineOf(segment).Status is { IsExisting: true, IsKept: true };
}
