using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>A stage builds in a forbidden area only as a last resort. Such a network is no design.</summary>
internal static class ForbiddenBuilding
{
    /// <param name="network">With its obstacles listed, and with credit for what an earlier phase has built.</param>
    public static void Refuse(Network network)
    {
        var areas = ForbiddenAreas.ListedIn(network);
        if (areas?.FindNewStructures(network).FirstOrDefault() is not { } structure)
            return;

        var place = structure.Points[0];
        throw new NoDesignException(
            $"The sites around {place} need a new {network.KindOf(structure).Singular} there, but building is "
                + $"forbidden by {areas.At(place)!.Name}. Leave room for one in that area, or raise the reach."
        );
    }
}
