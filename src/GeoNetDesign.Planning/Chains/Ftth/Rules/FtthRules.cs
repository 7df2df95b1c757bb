using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Rules;

/// <summary>
/// The rules of a passive optical network's cables, closures and facilities. <see cref="HomeRules"/> then follow the
/// light to each home.
/// </summary>
internal sealed class FtthRules(FtthNetwork network, FtthOptions options, Verifier verifier)
{
    public static void Check(FtthNetwork network, FtthOptions options, Verifier verifier)
    {
        var rules = new FtthRules(network, options, verifier);
        var tracer = new FibreTracer(network, options.FibresPerTube);
        if (options.HasMaintenanceRule)
            rules.CheckMaintenanceRule();
        rules.CheckSplices(tracer);
        rules.CheckClosures();
        rules.CheckCabinets();
        rules.CheckPoints();
        new TreeRules(network, options.FibresPerTube, verifier).Check();
        new TubeRules(network, options.FibresPerTube, verifier).Check();

        var splitters = new SplitterRules(network, options, tracer, verifier);
        splitters.Check();
        var surroundings = network.FindSurroundings();
        new HomeRules(network, options, splitters, surroundings, verifier).Check();
        new SiteRules(network, surroundings, verifier).Check();
        AreaRules.CheckOwners(network, surroundings.Map, verifier);
        if (!options.IsConstruction)
            return;
        new RouteRules(network, options.Ground, surroundings, verifier).Check();
        new CivilRules(network, options.Materials, verifier).Check();
        new EquipmentRules(network, options, verifier).Check();
        new TrenchRules(network, verifier).Check();
        AreaRules.CheckOutlines(network, surroundings.Map, verifier);
    }

    /// <summary>
    /// Notes where a cable starts for each of its ducts, up to the first that has cables from elsewhere.
    /// </summary>
    private static bool TryNoteStart(FtthCable cable, Dictionary<TreeDuct, string> startNodes)
    {
        foreach (string trenchId in cable.TrenchIds)
        {
            var duct = new TreeDuct(cable.CabinetId, trenchId);
            startNodes.TryAdd(duct, cable.FromNode);
            if (startNodes[duct] != cable.FromNode)
                return false;
        }
        return true;
    }

    private void CheckMaintenanceRule()
    {
        Dictionary<TreeDuct, string> startNodes = [];
        // A later phase has to take the cables as they lie.
        var extended = network
            .Cables.Where(cable => cable.Reused.Count > 0)
            .Select(cable => cable.CabinetId)
            .ToHashSet();
        foreach (var cable in network.Cables.Where(cable => !extended.Contains(cable.CabinetId)))
        {
            bool startsWithOthers = TryNoteStart(cable, startNodes);
            verifier.Require(startsWithOthers, "the cables of a tree in one trench are born in one place", cable);
        }
    }

    private void CheckSplices(FibreTracer tracer)
    {
        var closures = network.Closures.ById();
        foreach (var splice in network.Splices)
        {
            bool isMade = closures.TryGetValue(splice.ClosureId, out var closure) && tracer.TrySplice(splice, closure);
            verifier.Require(isMade, "a weld joins two free modules in their closure", splice);
        }
    }

    private void CheckClosures()
    {
        var cables = network.Cables.ById();
        var spliceCounts = network.Splices.CountBy(splice => splice.ClosureId).ToDictionary();
        foreach (var closure in network.Closures)
        {
            bool fitsCable = closure.BufferTubes == cables.GetValueOrDefault(closure.CableId)?.BufferTubes;
            bool listsSplices = closure.SplicedTubes == spliceCounts.GetValueOrDefault(closure.Id);
            verifier.Require(fitsCable && listsSplices, "a closure fits its cable and lists its welds", closure);
        }
    }

    private void CheckCabinets()
    {
        var pointsByCabinetId = network.DistributionPoints.ToLookup(point => point.CabinetId);
        var splittersByCabinetId = network
            .Splitters.Where(splitter => splitter.IsInCabinet)
            .ToLookup(splitter => splitter.CabinetId);
        foreach (var cabinet in network.Cabinets)
        {
            long homes = pointsByCabinetId[cabinet.Id].Sum(point => (long)point.Homes);
            verifier.Require(homes <= cabinet.Capacity, "a cabinet holds its homes", cabinet);
            verifier.RequireCount(cabinet.Homes, homes, "a cabinet lists the homes of its points", cabinet);

            var splitters = splittersByCabinetId[cabinet.Id];
            verifier.Require(splitters.Count() == cabinet.Splitters, "a cabinet lists its splitters", cabinet);

            // Where nothing is split at all, no fibre counts as a patch.
            int patches = options.Splitting.Ratio > 1 ? splitters.Count(splitter => splitter.Ratio == 1) : 0;
            verifier.RequireCount(cabinet.Patches, patches, "a cabinet lists its patches", cabinet);
        }
    }

    private void CheckPoints()
    {
        var cabinets = network.Cabinets.ById();
        var homeCounts = network.Homes.CountBy(home => home.PointId).ToDictionary();
        var splitterCounts = network.Splitters.CountBy(splitter => splitter.PointId).ToDictionary();
        foreach (var point in network.DistributionPoints)
        {
            verifier.Require(cabinets.ContainsKey(point.CabinetId), "a point belongs to a cabinet", point);

            int homes = homeCounts.GetValueOrDefault(point.Id);
            bool hasPorts = homes <= options.Ports || point.Location == PointLocation.Building;
            verifier.Require(hasPorts, "a point in the street has a port for each home", point);
            verifier.Require(homes == point.Homes, "a point lists its homes", point);
            verifier.Require(
                splitterCounts.GetValueOrDefault(point.Id) == point.Splitters,
                "a point lists its splitters",
                point
            );
        }
    }

    /// <summary>A trench as one cabinet's tree uses it, or as the feeder does if the id is empty.</summary>
    private readonly record struct TreeDuct(string CabinetId, string TrenchId);
}
