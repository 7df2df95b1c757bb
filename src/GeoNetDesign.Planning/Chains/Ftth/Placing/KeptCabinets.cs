using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Ftth.Earlier;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Placing;

/// <summary>The cabinets of the earlier design, with the points that stay on them or were given to them.</summary>
internal sealed class KeptCabinets
{
    private readonly Town town;
    private readonly FtthOptions options;
    private readonly Dictionary<EarlierCabinet, List<PlannedPoint>> members;

    public KeptCabinets(Premises premises, IReadOnlyList<PlannedPoint> points, FtthOptions options)
    {
        town = premises.Town;
        this.options = options;
        var earlier = premises.Earlier;
        members = earlier.Cabinets.Values.ToDictionary(cabinet => cabinet, _ => new List<PlannedPoint>());
        var cables = earlier.Network.Cables.ById();
        var wired = earlier.CableWays.ToLookup(cable => cables[cable.Key].CabinetId, cable => cable.Value.To);

        List<PlannedPoint> loose = [.. points.Where(point => point.Cabinet is null)];
        foreach (var own in points.Where(point => point.Cabinet is not null).GroupBy(point => point.Cabinet!))
        {
            var inReach = FindInReach(own.Key, [.. own], [.. wired[own.Key.Element.Id]]);
            foreach (var point in own)
            {
                if (inReach.Contains(point.Node))
                    members[own.Key].Add(point);
                else if (point.CabinetNode == DemandPart.AnyCabinet && !town.Facilities.IsRestricted)
                    loose.Add(point with { Cabinet = null });
                else
                    throw TooFar(point, own.Key);
            }
            RequireRoom(own.Key);
        }
        Loose = loose;
    }

    /// <summary>The points that have no cabinet yet.</summary>
    public IReadOnlyList<PlannedPoint> Loose { get; }

    public IEnumerable<EarlierCabinet> All => members.Keys;

    public IReadOnlyList<PlannedPoint> PointsOf(EarlierCabinet cabinet) => members[cabinet];

    public int RoomIn(EarlierCabinet cabinet) => cabinet.Capacity - members[cabinet].Sum(point => point.Homes);

    public void Add(EarlierCabinet cabinet, IEnumerable<PlannedPoint> points) => members[cabinet].AddRange(points);

    /// <summary>Those that have points.</summary>
    public IEnumerable<PlannedCabinet> ListInUse() =>
        members
            .Where(cabinet => cabinet.Value.Count > 0)
            .Select(cabinet => new PlannedCabinet(
                cabinet.Key.Node,
                cabinet.Key.Capacity,
                cabinet.Key.IsGiven,
                cabinet.Value
            )
            {
                Earlier = cabinet.Key.Element,
            });

    /// <summary>A point whose cable stays is in reach, so most cabinets need no search.</summary>
    private HashSet<int> FindInReach(EarlierCabinet cabinet, List<PlannedPoint> points, HashSet<int> wired)
    {
        wired.Add(cabinet.Node);
        if (!points.TrueForAll(point => wired.Contains(point.Node)))
            wired.UnionWith(
                new NearbySearch(town.Roads.Graph).Around(cabinet.Node, Units.ToMillimetres(options.MaxDistanceMetres))
            );
        return wired;
    }

    private InputException TooFar(PlannedPoint point, EarlierCabinet cabinet) =>
        new(
            $"{town.List.Sites[point.Drops[0].Site]} belongs to the cabinet {cabinet.Element.Id}, which is over "
                + $"{Units.FormatLength(options.MaxDistanceMetres)} away along the roads. "
                + "Give it to another, or raise --max-distance."
        );

    private void RequireRoom(EarlierCabinet cabinet)
    {
        if (RoomIn(cabinet) >= 0)
            return;
        throw new InputException(
            $"The cabinet {cabinet.Element.Id} is given {Spelling.Count(-RoomIn(cabinet), "home")} "
                + $"more than the {cabinet.Capacity:N0} "
                + "that it holds. Give some premises to another cabinet, or raise --cabinet-capacity."
        );
    }
}
