using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Towns;

namespace GeoNetDesign.Planning.Chains.Ftth.Building;

/// <summary>The cable solver may splice wherever ducts fork, even in a forbidden area. The planner is told.</summary>
internal static class ForbiddenJoints
{
    public static void Report(IReadOnlyDictionary<int, ChamberType> chambers, Town town, Findings findings)
    {
        var joints = chambers.Keys.Where(node => chambers[node] == ChamberType.Joint);
        var forbidden = joints.Where(node => !town.Facilities.MayBuildAt(node)).ToList();
        foreach (int node in forbidden)
        {
            var area = town.Facilities.ForbiddenAreaAt(node)!;
            string message =
                $"Cables are spliced here, where digging is forbidden by {area.Name}. "
                + "Check that the duct has a chamber.";
            findings.AddProblem(Severity.Warning, message, town.Roads.PlaceOf(node));
        }
        if (forbidden.Count > 0)
        {
            string count = Spelling.Count(forbidden.Count, "joint chamber lies", "joint chambers lie");
            findings.Warn($"{count} on a duct in a forbidden area. See the problems layer.");
        }
    }
}
