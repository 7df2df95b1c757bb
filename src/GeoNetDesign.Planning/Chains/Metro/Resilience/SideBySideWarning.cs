using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Metro.Model;
using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Chains.Metro.Resilience;

/// <summary>Tells of the buildings whose two ways could not be kept apart.</summary>
internal static class SideBySideWarning
{
    public static void Report(MetroNetwork network, MetroExposure exposure, double separation, Findings findings)
    {
        double metres = network.Unprotected.Where(stretch => stretch.IsSideBySide).Sum(stretch => stretch.Metres);
        if (metres == 0)
            return;

        int exposed = exposure.Buildings.Values.Count(building => building.SideBySide.Count > 0);
        findings.Warn(
            $"The two routes of {Spelling.Count(exposed, "building")} run within {Units.FormatLength(separation)} "
                + $"of each other ({MetroSettings.Separation.Key}) along {Units.FormatLength(metres)} of trench, "
                + "as no way further apart was found. See the unprotected layer."
        );
    }
}
