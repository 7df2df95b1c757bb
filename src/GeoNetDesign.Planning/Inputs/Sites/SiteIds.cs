using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>Gives each site a unique id, which is the user's own wherever that can be used.</summary>
internal static class SiteIds
{
    /// <param name="sites">The sites, as yet without ids.</param>
    /// <param name="prefix">Starts each id that is made up.</param>
    /// <param name="takenIds">The ids in use already. The new ones are added.</param>
    /// <param name="file">Where the sites came from.</param>
    /// <param name="findings">Is told of own ids that were replaced.</param>
    public static List<Site> Assign(
        List<Site> sites,
        string prefix,
        HashSet<string> takenIds,
        string file,
        Findings findings
    )
    {
        // Own ids are claimed first, so that no made-up id takes one of them.
        bool[] keepsOwnId = new bool[sites.Count];
        for (int i = 0; i < sites.Count; i++)
        {
            if (IsUsable(sites[i].OwnId))
                keepsOwnId[i] = takenIds.Add(sites[i].OwnId);
        }
        var replaced = sites.Where((site, i) => !keepsOwnId[i] && site.OwnId.Length > 0).ToList();
        WarnOfReplaced(replaced, file, findings);

        var withIds = new List<Site>(sites.Count);
        for (int i = 0; i < sites.Count; i++)
        {
            string id = keepsOwnId[i] ? sites[i].OwnId : FieldNames.ClaimUnique($"{prefix}{i + 1}", takenIds);
            withIds.Add(sites[i] with { Id = id });
        }
        return withIds;
    }

    /// <summary>Whether an id can stand in a list with commas, and in a spreadsheet.</summary>
    private static bool IsUsable(string id) =>
        id.Length > 0
        && !id.Any(character => character == ',' || char.IsControl(character))
        && !CsvTableWriter.LooksLikeFormula(id);

    private static void WarnOfReplaced(List<Site> replaced, string file, Findings findings)
    {
        if (replaced.Count == 0)
            return;
        findings.Warn(
            $"{file}: {Spelling.Count(replaced.Count, "site")} got a new id, "
                + "as the own one is taken, holds a comma or starts like a formula "
                + $"(the first is '{replaced[0].OwnId}'). The own ids stay among the attributes."
        );
    }
}
