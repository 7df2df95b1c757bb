using GeoNetDesign.Planning.Chains.Ftth.Earlier;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Routing;

/// <summary>
/// The cables of one cabinet, or of the feeder, tube by tube. It starts with those that stay from an earlier design,
/// and adds others without renumbering any tube.
/// </summary>
/// <param name="sources">The cabinet, or the exchanges.</param>
/// <param name="tubesByNode">The buffer tubes that have to end at each node that needs any.</param>
/// <param name="catalogue">The cables on offer.</param>
internal sealed class Wiring(int[] sources, Dictionary<int, int> tubesByNode, CableCatalogue catalogue)
{
    private readonly List<WiredCable> cables = [];

    public int[] Sources => sources;

    public Dictionary<int, int> TubesByNode => tubesByNode;

    /// <summary>Each follows the one that feeds it.</summary>
    public IReadOnlyList<WiredCable> Cables => cables;

    /// <summary>Each edge that a cable runs along, once.</summary>
    public IEnumerable<int> Edges => cables.SelectMany(cable => cable.Way.Edges).Distinct();

    /// <summary>The tubes that are still lacking at each node. What stands at a source needs no cable.</summary>
    public Dictionary<int, int> FindMissing()
    {
        var ending = cables.ToLookup(cable => cable.Way.To, cable => cable.Staying.Count());
        var missing = tubesByNode.Select(need => KeyValuePair.Create(need.Key, need.Value - ending[need.Key].Sum()));
        return missing.Where(need => need.Value > 0 && !sources.Contains(need.Key)).ToDictionary();
    }

    /// <summary>Takes over an earlier design's cables, as far as they still lead to something.</summary>
    /// <param name="elements">Those of this tree. Each follows the one that feeds it.</param>
    /// <param name="splicesByCableId">By the cable that they lead into.</param>
    /// <param name="earlier">Their ways.</param>
    public void Keep(IEnumerable<FtthCable> elements, ILookup<string, Splice> splicesByCableId, EarlierLayout earlier)
    {
        Dictionary<string, WiredCable> byId = [];
        foreach (var element in elements)
        {
            var cable = new WiredCable(
                earlier.CableWays[element.Id],
                byId.GetValueOrDefault(element.FromCableId),
                catalogue.FindCable(element.BufferTubes)!
            )
            {
                Earlier = element,
                IsInPlace = earlier.IsInPlace(element),
            };
            LightAsBefore(cable, splicesByCableId[element.Id]);
            cables.Add(byId[element.Id] = cable);
        }

        var wasSpliced = earlier.SplicedTubes;
        foreach (var cable in cables)
        {
            bool IsIdle(int tube) =>
                !tubesByNode.ContainsKey(cable.Way.To) || wasSpliced.Contains(new BufferTube(cable.Earlier!.Id, tube));
            foreach (int tube in cable.Staying.Where(IsIdle).ToList())
                Darken(cable, tube);
        }
        cables.RemoveAll(cable => cable.Lit.Count == 0);
    }

    public void Clear() => cables.Clear();

    /// <summary>Makes so many more tubes end where a cable does.</summary>
    public void AddTubes(WiredCable cable, int count)
    {
        foreach (int[] chunk in Enumerable.Range(0, count).Chunk(catalogue.MostTubes))
            Light(WithRoomFor(cable, chunk.Length), chunk.Length);
    }

    /// <summary>Adds the solver's cables for a tree of ducts.</summary>
    /// <param name="tree">It starts at a source, or where the feed ends.</param>
    /// <param name="feed">Null at a source.</param>
    /// <param name="inTown">Gives a way of the tree's graph in the town's.</param>
    public void Add(CabledTree tree, WiredCable? feed, Func<Run, Run> inTown)
    {
        // By position in the tree, the one cable that is spliced there, and its tubes that are to go on.
        Dictionary<int, Onward> spliced = [];
        foreach (var (planned, size) in tree.Plan.Cables.Zip(tree.Plan.Sizes))
        {
            var onward = spliced.GetValueOrDefault(planned.From) ?? Supply(feed, planned.TubesUsed);
            var cable = new WiredCable(
                inTown(tree.Ducts.WayBetween(planned.From, planned.To)),
                onward?.Cable,
                catalogue.Cables[size]
            );
            cables.Add(cable);
            int[] tubes = Splice(cable, onward, planned.TubesUsed);

            // The lowest numbers stay at its end.
            if (planned.IsSpliced)
                spliced[planned.To] = new Onward(
                    cable,
                    new Queue<int>(tubes.TakeLast(tree.Plan.TubesSpliced[planned.To]))
                );
        }
    }

    private static void LightAsBefore(WiredCable cable, IEnumerable<Splice> splices)
    {
        if (cable.Feed is not { } feed)
        {
            for (int tube = 1; tube <= cable.Earlier!.BufferTubesUsed; tube++)
                cable.Lit[tube] = 0;
            return;
        }

        foreach (var splice in splices.Where(splice => splice.ToTube >= 1 && splice.ToTube <= cable.Size.BufferTubes))
        {
            if (
                feed.Lit.ContainsKey(splice.FromTube)
                && !cable.Lit.ContainsKey(splice.ToTube)
                && feed.Spliced.Add(splice.FromTube)
            )
                cable.Lit[splice.ToTube] = splice.FromTube;
            if (cable.IsInPlace && feed.IsInPlace)
                feed.SplicedInPlace.Add(splice.FromTube);
        }
    }

    private static void Darken(WiredCable cable, int tube)
    {
        cable.Spliced.Remove(tube);
        cable.SplicedInPlace.Remove(tube);
        if (cable.Lit.Remove(tube, out int before) && cable.Feed is { } feed)
            Darken(feed, before);
    }

    /// <summary>Lights a cable's lowest free tubes from those that are handed on, and gives them.</summary>
    private static int[] Splice(WiredCable cable, Onward? from, int count)
    {
        int[] tubes =
        [
            .. Enumerable.Range(1, cable.Size.BufferTubes).Where(tube => !cable.Lit.ContainsKey(tube)).Take(count),
        ];
        foreach (int tube in tubes)
        {
            cable.Lit[tube] = from?.Tubes.Dequeue() ?? 0;
            from?.Cable.Spliced.Add(cable.Lit[tube]);
        }
        return tubes;
    }

    /// <summary>So many tubes at the end of a cable, or of its twin. Null at a source, which has any number.</summary>
    private Onward? Supply(WiredCable? feed, int count)
    {
        if (feed is null)
            return null;
        var cable = WithRoomFor(feed, count);
        return new Onward(cable, new Queue<int>(Light(cable, count)));
    }

    /// <summary>The cable and all that feed it must have room, or be able to grow.</summary>
    private int[] Light(WiredCable cable, int count)
    {
        if (cable.Lit.Count + count > cable.Size.BufferTubes)
            cable.Size = Holding(cable.Lit.Count + count);
        var from = cable.Feed is { } feed ? new Onward(feed, new Queue<int>(Light(feed, count))) : null;
        return Splice(cable, from, count);
    }

    private bool HasRoom(WiredCable? cable, int count)
    {
        if (cable is null)
            return true;
        int most = cable.IsInPlace ? cable.Size.BufferTubes : catalogue.MostTubes;
        return cable.Lit.Count + count <= most && HasRoom(cable.Feed, count);
    }

    /// <summary>A twin starts where its cable does, and so keeps the maintenance rule.</summary>
    private WiredCable WithRoomFor(WiredCable cable, int count)
    {
        if (HasRoom(cable, count))
            return cable;
        if (cable.Twin is null)
        {
            cable.Twin = new WiredCable(
                cable.Way,
                cable.Feed is null ? null : WithRoomFor(cable.Feed, count),
                Holding(count)
            );
            cables.Add(cable.Twin);
        }
        return WithRoomFor(cable.Twin, count);
    }

    private CableOffer Holding(int tubes) =>
        catalogue.Cables.Where(offer => offer.BufferTubes >= tubes).MinBy(offer => offer.CostPerMetre)!;

    private sealed record Onward(WiredCable Cable, Queue<int> Tubes);
}
