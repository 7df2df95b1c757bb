namespace GeoNetDesign.Solvers.Pon;

/// <summary>Turns a layout into the state of a search, and back.</summary>
internal static class PonLayouts
{
    private const int None = PonState.None;

    public static PonState Load(PonProblem problem, PonLayout layout)
    {
        var state = new PonState(problem);
        var feeder = state.Cabinets.Feeder;
        var feederEdges = layout.FeederEdges.ToHashSet();
        List<int> planted = [.. state.Cabinets.Exchanges.SelectMany(source => feeder.Plant(source, feederEdges))];
        foreach (var cabinet in layout.Cabinets)
        {
            LoadCabinet(state, cabinet);
            state.Keep();
        }
        planted.ForEach(feeder.Release);
        state.Keep();
        return state;
    }

    public static PonLayout Read(PonState state)
    {
        var byCabinet = Enumerable
            .Range(0, state.Problem.Clients.Length)
            .GroupBy(state.PointOf)
            .GroupBy(clients => state.CabinetOf(clients.Key));

        PonPoint ReadPoint(IGrouping<int, int> clients) =>
            new(state.Point(clients.Key).Node, state.Point(clients.Key).IsIndoors, [.. clients]);

        List<PonCabinet> cabinets = [];
        foreach (var points in byCabinet)
        {
            var cabinet = state.Cabinets[points.Key];
            int[] edges = state.Distribution.ListEdges(cabinet.Source);
            cabinets.Add(new PonCabinet(cabinet.Site, edges, [.. points.Select(ReadPoint)]));
        }
        return new PonLayout([.. state.Cabinets.Exchanges.SelectMany(state.Cabinets.Feeder.ListEdges)], cabinets);
    }

    private static void LoadCabinet(PonState state, PonCabinet laid)
    {
        int cabinet = state.Cabinets.Open(laid.Site);
        state.Cabinets.Connect(cabinet, Require(state.Cabinets.Feeder.Find(laid.Site.Node, Cabinets.FeederTree)));

        var planted = state.Distribution.Plant(state.Cabinets[cabinet].Source, laid.Edges.ToHashSet());
        foreach (var laidPoint in laid.Points)
        {
            int point = state.Open(laidPoint.Clients[0]);
            foreach (int client in laidPoint.Clients.Skip(1))
                state.Join(client, point);
            state.Attach(point, Require(state.Distribution.Find(laidPoint.Node, cabinet)), laidPoint.IsIndoors);
        }
        planted.ForEach(state.Distribution.Release);
    }

    private static int Require(int treeNode) =>
        treeNode != None ? treeNode : throw new ArgumentException("A tree does not reach all that it feeds.");
}
