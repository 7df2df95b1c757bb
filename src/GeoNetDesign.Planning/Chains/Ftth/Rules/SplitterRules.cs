using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Rules;

/// <summary>Checks that light reaches each splitter by a fibre of its own, and hands out their ports.</summary>
internal sealed class SplitterRules(FtthNetwork network, FtthOptions options, FibreTracer tracer, Verifier verifier)
{
    private readonly Dictionary<string, DistributionPoint> points = network.DistributionPoints.ById();
    private readonly Dictionary<string, Splitter> splitters = network.Splitters.ById();
    private readonly Dictionary<string, Light> lightBySplitterId = [];
    private readonly HashSet<SplitterPort> portsTaken = [];

    public void Check()
    {
        var cabinets = network.Cabinets.ById();
        var exchangeNodes = network.ExchangeNodes();
        var exchanges = network.Exchanges.ById();
        foreach (var splitter in network.Splitters.Where(splitter => splitter.IsInCabinet))
        {
            var cabinet = cabinets.GetValueOrDefault(splitter.CabinetId);
            var feeder = cabinet is null ? null : tracer.Take(InputOf(splitter), splitter.Fibre, cabinet.Node);
            bool isFed = feeder is not null && exchangeNodes.Contains(feeder.Value.SourceNode);
            if (!verifier.Require(isFed, "a splitter has a fibre of its own from an exchange", splitter))
                continue;

            var fibre = feeder!.Value;
            lightBySplitterId[splitter.Id] = new Light(splitter, cabinet!.Node, fibre.FibreMetres, fibre.Splices);
            if (exchanges.TryGetValue(splitter.ExchangeId, out var exchange))
                verifier.Require(exchange.Node == fibre.SourceNode, "a fibre starts at its OLT port", splitter);
        }
        foreach (var splitter in network.Splitters.Where(splitter => !splitter.IsInCabinet))
        {
            var light = FromCabinet(
                new SplitterPort(splitter.FromSplitterId, splitter.FromPort ?? 0),
                InputOf(splitter),
                splitter.Fibre,
                splitter.PointId
            );
            if (
                verifier.Require(
                    light is not null,
                    "a splitter at a point has a fibre of its own from its cabinet",
                    splitter
                )
            )
                lightBySplitterId[splitter.Id] = light!.Value;
        }
        foreach (var splitter in network.Splitters)
            CheckInput(splitter);
        CheckHomeCounts();
    }

    /// <summary>
    /// Takes a home's port, and gives its light at its point. Null if it has none, or is not split by the whole ratio.
    /// </summary>
    public Light? TakeFor(Home home)
    {
        if (!splitters.TryGetValue(home.SplitterId, out var splitter))
            return null;
        var port = new SplitterPort(home.SplitterId, home.Port);
        var tube = new BufferTube(home.CableId, home.Tube ?? 0);
        if (splitter.IsInCabinet)
            return RatioOf(splitter) == options.Splitting.Ratio
                ? FromCabinet(port, tube, home.Fibre, home.PointId)
                : null;

        bool sharesItsFibre =
            splitter.PointId == home.PointId && InputOf(splitter) == tube && splitter.Fibre == home.Fibre;
        if (!sharesItsFibre || TakePort(port) is not { } light)
            return null;
        return (long)RatioOf(splitter) * RatioOf(light.First) == options.Splitting.Ratio ? light : null;
    }

    private static BufferTube InputOf(Splitter splitter) => new(splitter.CableId, splitter.Tube ?? 0);

    private void CheckInput(Splitter splitter)
    {
        if (splitter.IsInCabinet)
        {
            bool isFirst = splitter is { FromSplitterId: "", FromPort: null };
            verifier.Require(isFirst, "a splitter in a cabinet is fed by no other", splitter);
            return;
        }
        bool hasNoOltPort = splitter is { ExchangeId: "", OltPort: null, AttenuationDb: 0 };
        verifier.Require(hasNoOltPort, "a splitter at a point has no OLT port or attenuator", splitter);

        bool hasItsCabinet = splitter.CabinetId == points.GetValueOrDefault(splitter.PointId)?.CabinetId;
        verifier.Require(hasItsCabinet, "a splitter at a point names that point's cabinet", splitter);
    }

    /// <summary>A splitter in a cabinet also counts the homes of the splitters that it feeds.</summary>
    private void CheckHomeCounts()
    {
        var ownHomes = network.Homes.CountBy(home => home.SplitterId).ToDictionary();
        var fedBySplitterId = network.Splitters.ToLookup(splitter => splitter.FromSplitterId);
        long OwnHomes(Splitter splitter) => ownHomes.GetValueOrDefault(splitter.Id);

        foreach (var splitter in splitters.Values)
        {
            long homes = OwnHomes(splitter) + fedBySplitterId[splitter.Id].Sum(OwnHomes);
            verifier.RequireCount(splitter.Homes, homes, "a splitter lists its homes", splitter);
        }
    }

    private int RatioOf(Splitter splitter) => splitter.Ratio ?? options.Splitting.Ratio;

    /// <summary>Takes a fibre at a point, and the port in the cabinet that it is said to come from.</summary>
    private Light? FromCabinet(SplitterPort port, BufferTube tube, int fibre, string pointId)
    {
        if (!points.TryGetValue(pointId, out var point) || tracer.Take(tube, fibre, point.Node) is not { } traced)
            return null;
        if (TakePort(port) is not { Distribution: null } light || light.CabinetNode != traced.SourceNode)
            return null;

        // Several cabinets may stand on one node.
        return light.First.CabinetId == point.CabinetId ? light.Through(traced) : null;
    }

    private Light? TakePort(SplitterPort port)
    {
        if (!lightBySplitterId.TryGetValue(port.SplitterId, out var light))
            return null;
        bool exists = port.Number >= 1 && port.Number <= RatioOf(splitters[port.SplitterId]);
        return exists && portsTaken.Add(port) ? light : null;
    }

    private readonly record struct SplitterPort(string SplitterId, int Number);
}
