using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Building;

/// <summary>Marks what cannot be built just as it is drawn, and tells the planner why.</summary>
internal static class Conflicts
{
    public static FtthNetwork Mark(FtthNetwork network, GroundOptions options, Findings findings)
    {
        var surroundings = network.FindSurroundings();
        Trench MarkTrench(Trench trench) =>
            trench.IsDug && surroundings.FindConflict(trench.Points, trench.Laying) is { } conflict
                ? trench with
                {
                    Conflict = conflict,
                }
                : trench;
        Cabinet MarkCabinet(Cabinet cabinet) =>
            cabinet.IsExisting
                ? cabinet
                : cabinet with
                {
                    Conflict = surroundings.FindConflict(cabinet.Points[0], options.JunctionClearanceMetres),
                };
        var marked = network with
        {
            Trenches = [.. network.Trenches.Select(MarkTrench)],
            Cabinets = [.. network.Cabinets.Select(MarkCabinet)],
        };

        var trenches = marked.Trenches.Where(trench => trench.Conflict is not null).ToList();
        var cabinets = marked.Cabinets.Where(cabinet => cabinet.Conflict is not null).ToList();
        foreach (var trench in trenches)
            findings.AddProblem(Severity.Warning, Explain(trench), trench.Points.Middle());
        foreach (var cabinet in cabinets)
            findings.AddProblem(Severity.Warning, Explain(cabinet), cabinet.Points[0]);
        if (trenches.Count > 0)
            findings.Warn(
                $"{Spelling.Count(trenches.Count, "trench has", "trenches have")} no clear way, for a building or a "
                    + "carriageway. See the problems layer."
            );
        if (cabinets.Count > 0)
            findings.Warn(
                $"{Spelling.Count(cabinets.Count, "cabinet stands", "cabinets stand")} at a junction or in a "
                    + "carriageway. See the problems layer."
            );
        return marked;
    }

    private static string Explain(Trench trench)
    {
        if (trench.Conflict == Conflict.Carriageway)
            return $"{trench.Id} cuts a carriageway, and is not priced as a crossing. Check where its premises lie.";
        return trench.IsToSite
            ? $"{trench.Id} passes under a building, as its premises have no clear way to a street. "
                + "Survey a way through."
            : $"{trench.Id} passes under a building that stands on its route. Check the outline, "
                + "or survey a way through.";
    }

    private static string Explain(Cabinet cabinet) =>
        cabinet.Conflict == Conflict.Junction
            ? $"{cabinet.Id} stands closer to a junction than cabinets.junction_clearance. Check the sight lines, "
                + "or give it a place with --keep."
            : $"{cabinet.Id} stands in a carriageway. Give it a place beside the street with --keep.";
}
