using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Planning.Inputs.Buildings;

/// <summary>Keeps count of the records that are no premises, so that none is left out in silence.</summary>
internal sealed class LeftOut
{
    private const int MostUsesListed = 6;

    private readonly List<Site> noBuildings = [];
    private readonly List<Site> districts = [];
    private readonly List<Site> strayAddresses = [];
    private readonly List<string> usesWithoutDemand = [];

    public void AddNoBuilding(BuildingRecord record) => noBuildings.Add(record.Site);

    /// <summary>An outline around many premises, such as the area that is planned.</summary>
    public void AddDistrict(BuildingRecord record) => districts.Add(record.Site);

    public void AddAddressWithoutBuilding(BuildingRecord record) => strayAddresses.Add(record.Site);

    public void AddWithoutDemand(string use) => usesWithoutDemand.Add(use);

    public void Report(string file, Findings findings)
    {
        if (noBuildings.Count > 0)
        {
            string count = Spelling.Count(
                noBuildings.Count,
                "record that is no building",
                "records that are no buildings"
            );
            findings.Note(
                $"{file}: left out {count}, such as parks and other land; the first is {noBuildings[0].Origin}."
            );
        }

        if (usesWithoutDemand.Count > 0)
        {
            var commonestFirst = usesWithoutDemand.CountBy(use => use).OrderByDescending(count => count.Value);
            string uses = Spelling.List(
                commonestFirst.Select(count => $"{count.Value:N0} {count.Key}"),
                MostUsesListed
            );
            string count = Spelling.Count(usesWithoutDemand.Count, "building that needs", "buildings that need");
            findings.Note(
                $"{file}: left out {count} no connection ({uses}). See the settings sites.uses and sites.shed_area."
            );
        }

        if (strayAddresses.Count > 0)
        {
            string count = Spelling.Count(strayAddresses.Count, "address point that lies", "address points that lie");
            findings.Note($"{file}: left out {count} in no building. To serve them, give their layer as --sites too.");
        }

        if (districts.Count > 0)
        {
            string count = Spelling.Count(districts.Count, "large outline");
            findings.Warn(
                $"{file}: left out {count} with several premises inside, which count instead; "
                    + $"the first is {districts[0].Origin}."
            );
        }
    }
}
