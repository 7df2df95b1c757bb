using GeoNetDesign.Planning.Chains.Metro.Import;
using GeoNetDesign.Planning.Chains.Metro.Model;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Multiplex;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Metro.Stages;

/// <summary>Places the multiplexers. Each street with demand is a problem of its own, and is solved exactly.</summary>
internal sealed class StreetStage
{
    // What a multiplexer is charged where none may stand, so that it is put there only if nothing else works.
    private const double LastResortPrice = 1e11;

    private readonly MetroInput input;
    private readonly MetroOptions options;
    private readonly StreetPlan plan;
    private readonly MultiplexerSize[] sizes;
    private readonly CopperTerms copper;

    private StreetStage(MetroInput input, MetroOptions options)
    {
        this.input = input;
        this.options = options;
        plan = input.Streets;
        sizes =
        [
            .. options.Multiplexers.Select(offer => new MultiplexerSize(offer.Lines, Units.ToMoneyUnits(offer.Cost))),
        ];
        copper = new CopperTerms(
            Units.ToMillimetres(options.CopperReach),
            Units.MoneyPerMillimetre(options.CopperPerMetre),
            Units.MoneyPerMillimetre(options.CopperLinePerMetre)
        );
    }

    public static ServedStreet[] Solve(MetroInput input, MetroOptions options, SearchBudget budget)
    {
        budget.Report(RunActivity.PlacingMultiplexers, 0);
        var stage = new StreetStage(input, options);
        return [.. input.Streets.Addresses.Keys.Select(street => stage.Serve(street, budget))];
    }

    private ServedStreet Serve(int street, SearchBudget budget)
    {
        var addresses = plan.Addresses[street];
        var buildings = Array.ConvertAll(addresses, address => Pose(street, address));
        var solved = StreetSolver.Solve(buildings, sizes, copper, budget);
        foreach (var multiplexer in solved.Solution)
            RequireAllowed(addresses[multiplexer.Host]);
        return new ServedStreet(street, addresses, solved.Solution, solved.Cost);
    }

    private Building Pose(int street, Address address)
    {
        var terms = input.MultiplexerTerms;
        int node = plan.NodeOf(address);
        long lateral = Units.ToMillimetres(plan.Roads.MetresOf(address.Lateral));
        bool mustHost = IsHighSpeed(address) || terms.Stands(node);
        double roomPrice = MayHost(address) ? terms.PriceAt(node, usual: 0) : LastResortPrice;
        long feedCost = Units.ToMoneyUnits(FibreCost(street, address) + roomPrice);
        return new Building(address.Position, lateral, input.Lines[address.Site], mustHost, feedCost, node);
    }

    /// <summary>The two pairs of one multiplexer, to the vaults and from there by the shortest ways.</summary>
    private double FibreCost(int street, Address address)
    {
        var vaults = plan.Map.VaultsOf(street);
        double onwardMetres = (plan.Map.Distances[vaults.First] + plan.Map.Distances[vaults.Second]) / Units.PerMetre;
        double inStreet = plan.PairMetres(street, address) * options.StreetFibrePerMetre;
        double onward = onwardMetres * options.CarriedFibrePerMetre;
        return MetroOptions.FibresInAPair * (inStreet + onward);
    }

    private bool IsHighSpeed(Address address) => input.Speeds[address.Site] == SpeedClass.High;

    /// <summary>A list of allowed sites does not bind the buildings that can never use a neighbour's.</summary>
    private bool MayHost(Address address)
    {
        var terms = input.MultiplexerTerms;
        if (terms.Allows(plan.NodeOf(address)))
            return true;

        bool exceedsLargest = input.Lines[address.Site] > sizes.Max(size => size.Lines);
        return terms.IsRestricted && (IsHighSpeed(address) || exceedsLargest);
    }

    private void RequireAllowed(Address host)
    {
        if (MayHost(host))
            return;

        var site = input.Town.List.Sites[host.Site];
        throw new NoDesignException(
            $"{site} at {site.Place} needs a multiplexer, but may not hold one, and reaches no other with room. "
                + "Allow one there or in a neighbour, or raise the copper reach."
        );
    }
}
