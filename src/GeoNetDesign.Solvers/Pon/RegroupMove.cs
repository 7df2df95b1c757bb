using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Pon;

/// <summary>
/// Takes clients off a few neighbouring points, serves them anew one by one, and then places their points again. So
/// points open, close, merge and move, drops change, and the trenches to them grow or shrink.
/// </summary>
internal sealed class RegroupMove(PonState state, PointPlacer placer, NearbyPoints nearby, SeededRandom random)
{
    private const int None = PonState.None;
    private const int MostPoints = 4;

    private readonly List<int> points = [];
    private readonly List<int> clients = [];

    /// <summary>Gives whether the layout is whole again.</summary>
    public bool Try(int centre)
    {
        nearby.List(centre, random.Between(2, MostPoints), points);
        ListClients();
        foreach (int client in clients)
            state.Leave(client);
        points.RemoveAll(point => state.Point(point).Homes == 0);

        OrderClients();
        double openingShare = random.Fraction();
        foreach (int client in clients)
        {
            if (!placer.Serve(client, openingShare))
                return false;
            if (!points.Contains(state.PointOf(client)))
                points.Add(state.PointOf(client));
        }
        return points.TrueForAll(placer.Replace);
    }

    /// <summary>A point loses all its clients, or about half.</summary>
    private void ListClients()
    {
        clients.Clear();
        foreach (int point in points)
        {
            bool losesAll = random.OneIn(2);
            for (int client = state.Point(point).FirstClient; client != None; client = state.NextClient(client))
            {
                if (losesAll || random.OneIn(2))
                    clients.Add(client);
            }
        }
    }

    private void OrderClients()
    {
        random.Shuffle(clients);
        if (random.OneIn(2))
            clients.Sort((left, right) => state.Problem.Clients[right].Homes - state.Problem.Clients[left].Homes);
    }
}
