using GeoNetDesign.Solvers.Programming;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Flows;

/// <summary>The tight integer model, with a flow for each demand that may use a link only as far as it is open.</summary>
internal static class FlowModel
{
    private const int UsualNodes = 2000;

    /// <summary>Null if the solver found nothing or cannot be loaded.</summary>
    /// <param name="known">A tree to start from.</param>
    /// <param name="usable">The links that its own, and any better tree, keep to.</param>
    /// <param name="effort">What may be spent.</param>
    public static (FlowTree Tree, long Bound)? Solve(FlowTree known, int[] usable, SearchBudget effort)
    {
        using var model = LinearModel.Create(integer: true, effort);
        if (model is null)
            return null;
        var network = known.Network;
        double unit = Math.Max(1, known.Cost / 1e6);
        var opened = usable.ToDictionary(
            link => link,
            link => model.AddColumn(network.Links[link].Fixed / unit, 1, whole: true)
        );
        foreach (var (link, column) in opened)
            model.Hint(column, known.Has(link) ? 1 : 0);
        foreach (var into in usable.GroupBy(link => network.Links[link].To))
            model.AddRow(0, 1, into.Select(link => (opened[link], 1.0)));
        foreach (int terminal in network.Terminals)
        {
            int[] balances =
            [
                .. Enumerable
                    .Range(0, network.NodeCount)
                    .Select(node =>
                        node == network.Root ? model.AddRow(-1, -1)
                        : node == terminal ? model.AddRow(1, 1)
                        : model.AddRow(0, 0)
                    ),
            ];
            foreach (int link in usable.Where(link => network.Links[link].From != terminal))
            {
                int flow = model.AddColumn(network.Demands[terminal] * network.Links[link].PerUnit / unit, 1);
                model.Set(balances[network.Links[link].To], flow, 1);
                model.Set(balances[network.Links[link].From], flow, -1);
                model.AddCap([flow], opened[link]);
            }
        }
        if (model.SolveInteger(UsualNodes, effort) is not var (bound, isOptimal))
            return null;
        var tree = new FlowTree(
            network,
            network
                .Distances(link =>
                    opened.TryGetValue(link, out int column) && model.ValueOf(column) > 0.5
                        ? network.Links[link].PerUnit
                        : -1
                )
                .Parents
        );
        return (tree, isOptimal ? tree.Cost : (long)(bound * unit));
    }
}
