using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Checking;

/// <summary>Tests that nothing is dug or built in what a network lists as forbidden.</summary>
internal static class ForbiddenAreaRule
{
    public static void Check(Network network, Verifier verifier)
    {
        ForbiddenLineRule.Check(network, verifier);
        if (ForbiddenAreas.ListedIn(network) is not { } areas)
            return;

        foreach (var trench in network.Trenches.Where(trench => trench.IsDug))
        {
            var entered = areas.EnteredBy(trench.Points);
            verifier.Require(entered is null, "nothing is dug in a forbidden area", trench, () => entered!.Name);
        }
        foreach (var structure in areas.FindNewStructures(network))
        {
            string AreaName() => areas.At(structure.Points[0])!.Name;
            verifier.Require(holds: false, "nothing is built in a forbidden area", structure, AreaName);
        }
    }
}
