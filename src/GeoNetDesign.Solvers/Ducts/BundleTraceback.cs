namespace GeoNetDesign.Solvers.Ducts;

/// <summary>Turns a bundle at the source into a plan.</summary>
internal static class BundleTraceback
{
    /// <summary>Replays the splices from the leaves, and gives each the nearest cables of the kinds it took.</summary>
    public static DuctPlan ReadPlan(DuctProblem problem, CableKinds kinds, Bundle atSource)
    {
        var chosen = ChosenAtEachNode(problem, atSource);

        // The cables that have no start yet, by kind. Those from the subtree in hand are always on top.
        var open = Array.ConvertAll(kinds.Tubes, _ => new Stack<LaidCable>());
        List<LaidCable> cables = [];
        for (int node = chosen.Length - 1; node > 0; node--)
        {
            var bundle = chosen[node];
            if (bundle is null)
                continue;
            foreach (int kind in bundle.StartingKinds)
            {
                var cable = open[kind].Pop();
                cables.Add(cable with { From = node });
            }
            OpenCables(bundle, problem.Ducts[node].Demand, kinds, open);
        }

        // What no splice took starts at the source.
        foreach (var left in open)
            cables.AddRange(left);
        return new DuctPlan(problem, cables);
    }

    private static Bundle?[] ChosenAtEachNode(DuctProblem problem, Bundle atSource)
    {
        var chosen = new Bundle?[problem.Ducts.Length];
        var waiting = new Stack<Bundle>([atSource]);
        while (waiting.TryPop(out var bundle))
        {
            chosen[bundle.Node] = bundle;
            if (bundle.Previous is not null)
                waiting.Push(bundle.Previous);
            if (bundle.JoinedWith is not null)
                waiting.Push(bundle.JoinedWith);
        }
        return chosen;
    }

    /// <summary>Adds the cables that end at the bundle's node, as if they came from the source.</summary>
    private static void OpenCables(Bundle bundle, int demand, CableKinds kinds, Stack<LaidCable>[] open)
    {
        if (bundle.HasSplice)
        {
            int tubes = kinds.Tubes[bundle.SplicedKind];
            open[bundle.SplicedKind].Push(new LaidCable(From: 0, bundle.Node, tubes, IsSpliced: true));
        }
        if (demand > 0 && !bundle.IsServedBySplice(kinds))
            open[kinds.FirstFor(demand)].Push(new LaidCable(From: 0, bundle.Node, demand, IsSpliced: false));
    }
}
