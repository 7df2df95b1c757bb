using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Multiplex;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Metro;

/// <summary>A street with demand: its buildings in order, and their multiplexers.</summary>
internal sealed record ServedStreet(int Street, Address[] Addresses, List<Multiplexer> Multiplexers, long Cost)
{
    /// <summary>To each of its vaults.</summary>
    public int Fibres => MetroPrices.FibresInAPair * Multiplexers.Count;
}

/// <summary>Poses the street problem for every street with demand.</summary>
internal static class StreetStage
{
    // What a multiplexer is charged where none may stand, so that it is put there only if nothing else works.
    private const double LastResort = 1e11;

    public static ServedStreet[] Solve(MetroInput city, MetroPrices prices, SearchBudget effort)
    {
        effort.Report("Placing multiplexers", 0);
        var (plan, hosts) = (city.Streets, city.Hosts);
        int NodeOf(Address address) => plan.Roads.SiteNodes[address.Site];
        MultiplexerSize[] sizes =
        [
            .. prices.Multiplexers.Select(offer => new MultiplexerSize(offer.Lines, Units.Money(offer.Cost))),
        ];
        var copper = new Copper(
            Units.Millimetres(prices.CopperReach),
            Units.MoneyPerMillimetre(prices.Copper),
            Units.MoneyPerMillimetre(prices.CopperLine)
        );
        return
        [
            .. plan.Addresses.Select(entry =>
            {
                var (street, addresses) = entry;
                var (first, second) = plan.Map.VaultsOf(street);
                double onward =
                    (plan.Map.Distances[first] + plan.Map.Distances[second]) / Units.PerMetre * prices.CarriedFibre;
                bool MayHost(Address address) =>
                    hosts.Allows(NodeOf(address))
                    || (
                        hosts.IsRestricted
                        && (city.IsHighSpeed[address.Site] || city.Lines[address.Site] > sizes.Max(size => size.Lines))
                    );
                var buildings = Array.ConvertAll(addresses, address => new Building(
                    address.Position,
                    Units.Millimetres(plan.Roads.MetresOf(address.Lateral)),
                    city.Lines[address.Site],
                    city.IsHighSpeed[address.Site] || hosts.Stands(NodeOf(address)),
                    Units.Money(
                        MetroPrices.FibresInAPair * (plan.PairMetres(street, address) * prices.StreetFibre + onward)
                            + (MayHost(address) ? hosts.PriceAt(NodeOf(address), 0) : LastResort)
                    ),
                    NodeOf(address)
                ));
                var solved = StreetSolver.Solve(buildings, sizes, copper, effort);
                if (
                    solved.Solution.Select(each => addresses[each.Host]).FirstOrDefault(host => !MayHost(host)) is
                    { Site: var site }
                )
                {
                    throw new NoDesignException(
                        $"{city.List.Sites[site]} at {city.List.Sites[site].Place} needs a multiplexer, but may not hold one, and reaches no other with room. "
                            + "Allow one there or in a neighbour, or raise the copper reach."
                    );
                }
                return new ServedStreet(street, addresses, solved.Solution, solved.Cost);
            }),
        ];
    }
}
