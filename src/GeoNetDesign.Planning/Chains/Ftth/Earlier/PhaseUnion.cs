using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Earlier;

/// <summary>Joins phases that were designed apart from each other, and so use the same ids.</summary>
internal static class PhaseUnion
{
    /// <summary>The last keeps its ids. Those of any other start with its number, as in "P1.CB4".</summary>
    public static FtthNetwork Join(IReadOnlyList<FtthNetwork> phases)
    {
        if (phases.Count == 1)
            return phases[0];

        List<FtthNetwork> all =
        [
            .. phases.SkipLast(1).Select((phase, position) => Rename(phase, $"P{position + 1}.")),
            phases[^1],
        ];
        Network joined = new FtthNetwork();
        foreach (var kind in joined.Kinds)
            joined = joined.With(kind, all.SelectMany(phase => phase.Elements<Element>(kind)));
        return (FtthNetwork)joined;
    }

    /// <summary>Only what a later phase keeps by its id is renamed.</summary>
    private static FtthNetwork Rename(FtthNetwork phase, string prefix)
    {
        string Id(string id) => id.Length > 0 ? prefix + id : "";

        FtthSite Site(FtthSite site) =>
            site with
            {
                Id = Id(site.Id),
                PointId = Id(site.PointId),
                CabinetId = Id(site.CabinetId),
            };
        FtthCable Cable(FtthCable cable) =>
            cable with
            {
                Id = Id(cable.Id),
                CabinetId = Id(cable.CabinetId),
                FromCableId = Id(cable.FromCableId),
            };
        Splice Joint(Splice splice) =>
            splice with
            {
                FromCableId = Id(splice.FromCableId),
                ToCableId = Id(splice.ToCableId),
            };
        Splitter Split(Splitter splitter) =>
            splitter with
            {
                Id = Id(splitter.Id),
                CabinetId = Id(splitter.CabinetId),
                CableId = Id(splitter.CableId),
                PointId = Id(splitter.PointId),
                FromSplitterId = Id(splitter.FromSplitterId),
            };
        Home Lit(Home home) =>
            home with
            {
                SiteId = Id(home.SiteId),
                PointId = Id(home.PointId),
                CableId = Id(home.CableId),
                SplitterId = Id(home.SplitterId),
            };

        return phase with
        {
            Sites = [.. phase.Sites.Select(Site)],
            Cabinets = [.. phase.Cabinets.Select(cabinet => cabinet with { Id = Id(cabinet.Id) })],
            DistributionPoints =
            [
                .. phase.DistributionPoints.Select(point =>
                    point with
                    {
                        Id = Id(point.Id),
                        CabinetId = Id(point.CabinetId),
                    }
                ),
            ],
            Drops = [.. phase.Drops.Select(drop => drop with { SiteId = Id(drop.SiteId), PointId = Id(drop.PointId) })],
            Cables = [.. phase.Cables.Select(Cable)],
            Areas = [],
            Splices = [.. phase.Splices.Select(Joint)],
            Splitters = [.. phase.Splitters.Select(Split)],
            Homes = [.. phase.Homes.Select(Lit)],
        };
    }
}
