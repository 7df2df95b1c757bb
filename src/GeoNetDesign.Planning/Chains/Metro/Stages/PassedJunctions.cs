using GeoNetDesign.Solvers.Cover;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Metro.Stages;

/// <summary>Cables that meet where there is no room for a vault run on side by side, to the next one.</summary>
internal static class PassedJunctions
{
    /// <summary>Each cable comes after the one that it runs into, here and in the result.</summary>
    public static List<Branch> RunThrough(List<Branch> cables, Func<int, bool> hasRoom)
    {
        List<Branch> built = [];

        // By given cable, how one that runs into it goes on: by which further streets, and then into which cable.
        List<Branch> onward = [];
        foreach (var given in cables)
        {
            var cable = given.Into == LogicalCable.Exchange ? given : Extend(given, onward[given.Into]);
            int start = cable.Way.From;
            if (cable.NewFibres == 0 && !hasRoom(start))
            {
                onward.Add(cable);
                continue;
            }
            onward.Add(new Branch(new Run(start, start, Edges: []), Into: built.Count, NewFibres: 0));
            built.Add(cable);
        }
        return built;
    }

    private static Branch Extend(Branch cable, Branch onward)
    {
        var way = new Run(cable.Way.From, onward.Way.To, [.. cable.Way.Edges, .. onward.Way.Edges]);
        return cable with { Way = way, Into = onward.Into };
    }
}
