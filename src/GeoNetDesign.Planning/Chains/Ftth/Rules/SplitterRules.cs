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
        foreach (var splitter in network.Splitters.Where(splitter => splitter.IsInCabinet))
        {
            var cabinet = cabinets.GetValueOrDefault(splitter.CabinetId);
            var feeder = cabinet is null ? null : tracer.Take(InputOf(splitter), splitter.Fibre, cabinet.Node);
            bool isFed = feeder is not null && exchangeNodes.Contains(feeder.Value.SourceNode);
            if (verifier.Require(isFed, "a splitter has a fibre of its own from an exchange", splitter))
                lightBySplitterId[splitter.Id] = new Light(
                    splitter,
                    cabinet!.Node,
                    feeder!.Value.FibreMetres,
                    feeder.Value.Splices
                );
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

    private int RatioOf(Splitter splitter) => splitter.Ratio ?? options.Splitting.Ratio;

    /// <summary>Takes a fibre at a point, and the port in the cabinet that it is said to come from.</summary>
    private Light? FromCabinet(SplitterPort port, BufferTube tube, int fibre, string pointId)
    {
        if (!points.TryGetValue(pointId, out var point) || tracer.Take(tube, fibre, point.Node) is not { } traced)
            return null;
        if (TakePort(port) is not { Distribution: null } light || light.CabinetNode != traced.SourceNode)
            return null;
        return light.Through(traced);
    }

    private Light? TakePort(SplitterPort port)
    {
        if (
            !lightBySplitterId.TryGetValue(port.SplitterId, out var light)
            || port.Number > RatioOf(splitters[port.SplitterId])
        )
            return null;
        return portsTaken.Add(port) ? light : null;
    }

    private readonly record struct SplitterPort(string SplitterId, int Number);
}
