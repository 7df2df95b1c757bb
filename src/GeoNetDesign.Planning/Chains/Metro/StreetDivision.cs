using GeoNetDesign.Planning.Chains.Metro.Import;
using GeoNetDesign.Planning.Chains.Metro.Model;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Searching;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Metro;

/// <summary>
/// A duct off the roads divides each street that it meets, and each part then needs multiplexers and vaults of its own,
/// whether the duct is used or not. So the town is tried with such ducts and without them.
/// </summary>
/// <param name="design">Runs the stages on an input, without telling the planner anything.</param>
internal sealed class StreetDivision(Func<MetroInput, StageRunner, MetroNetwork> design)
{
    private const double SameMetres = 1;

    /// <summary>The input without those ducts, if that costs less and leaves no more trench unprotected.</summary>
    public MetroInput Choose(MetroInput input, Findings findings, SearchBudget budget)
    {
        if (LeaveOutDucts(input) is not { } onRoads)
            return input;

        var quiet = budget.LimitedToUsualSteps() with { Progress = null };
        if (TryDesign(onRoads, quiet.Share(0.5)) is not { } without)
            return input;
        if (TryDesign(input, quiet.Share(1)) is { } with && !IsBetter(without, with))
        {
            WarnIfDearer(with, without, findings);
            return input;
        }

        findings.Note("The ducts off the roads are not used: the streets that they divide would cost more.");
        return onRoads;
    }

    private static double UnprotectedMetres(MetroNetwork network) => network.Unprotected.Sum(stretch => stretch.Metres);

    private static bool IsBetter(MetroNetwork network, MetroNetwork other) =>
        network.TotalCost < other.TotalCost && UnprotectedMetres(network) < UnprotectedMetres(other) + SameMetres;

    private static void WarnIfDearer(MetroNetwork with, MetroNetwork without, Findings findings)
    {
        if (with.TotalCost <= without.TotalCost)
            return;
        string protectedLength = Units.FormatLength(UnprotectedMetres(without) - UnprotectedMetres(with));
        findings.Warn(
            $"The ducts off the roads give {protectedLength} of trench a second way, and the design costs about "
                + $"{with.TotalCost - without.TotalCost:N0} more for taking it. Leave them out if that is not wanted."
        );
    }

    /// <summary>Null if there are none, or if a site cannot do without them.</summary>
    private static MetroInput? LeaveOutDucts(MetroInput input)
    {
        var roads = input.Streets.Roads;
        var edges = Enumerable.Range(0, roads.Graph.Edges.Length);
        var onRoads = roads.Only([.. edges.Select(edge => !roads.RouteCostOf(edge).IsOffRoad)]);
        if (onRoads == roads || !JoinsEverySite(onRoads, input))
            return null;

        var town = input.Town;
        var streets = new StreetPlan(onRoads, town.Demands.Length, town.Hubs, input.VaultTerms.HasRoomAt);
        var vaults = streets.Addresses.Keys.Select(streets.Map.VaultsOf);
        bool hasRoom = vaults.All(pair =>
            input.VaultTerms.HasRoomAt(pair.First) && input.VaultTerms.HasRoomAt(pair.Second)
        );
        return hasRoom ? input with { Streets = streets } : null;
    }

    private static bool JoinsEverySite(RoadGraph roads, MetroInput input)
    {
        long[] distances = NearbySearch.Distances(roads.Graph, input.Town.Exchanges);
        return input.Town.SitesToServe.All(site => distances[roads.SiteNodes[site]] < long.MaxValue);
    }

    /// <summary>Null if some street has no building that may hold its multiplexer.</summary>
    private MetroNetwork? TryDesign(MetroInput input, SearchBudget budget)
    {
        try
        {
            return design(input, new StageRunner(budget));
        }
        catch (NoDesignException)
        {
            return null;
        }
    }
}
