using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Options;

/// <summary>What a cable or a drop needs beyond the length of its trenches, in metres.</summary>
internal sealed class Slack(FtthNetwork network, Materials materials)
{
    private readonly Dictionary<string, Trench> trenches = network.Trenches.ById();
    private readonly HashSet<string> chambers = [.. network.Chambers.Select(chamber => chamber.Node)];
    private readonly HashSet<string> poles = [.. network.Poles.Select(pole => pole.Node)];

    /// <summary>A coil in each chamber, a loop at each pole, and the height of each riser.</summary>
    public double Of(FtthCable cable)
    {
        var nodes = NodeLink.Follow(cable.FromNode, cable.TrenchIds.Select(trenches.GetValueOrDefault)) ?? [];
        double coils = nodes.Count(chambers.Contains) * materials.ChamberSlackMetres;
        double loops = nodes.Count(poles.Contains) * materials.PoleSlackMetres;
        return Math.Round(coils + loops + Climbs(cable), 3);
    }

    public double Of(Drop drop) => Math.Round(Climbs(drop), 3);

    private double Climbs(Route route) =>
        route.TrenchIds.Count(id => trenches.GetValueOrDefault(id)?.Laying == Laying.Riser) * materials.RiserMetres;
}
