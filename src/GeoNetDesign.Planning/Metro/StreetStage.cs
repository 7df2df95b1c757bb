using GeoNetDesign.Solvers.Multiplex;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Metro;

/// <summary>A street with demand: its buildings in order, and their multiplexers.</summary>
internal sealed record ServedStreet(int Street, Address[] Addresses, List<Multiplexer> Multiplexers, long Cost)
{
    /// <summary>To each of its vaults.</summary>
    public int Fibres => MetroPrices.FibresInAPair * Multiplexers.Count;
}

/// <summary>Poses the street problem for every street with demand.</summary>
internal static class StreetStage
{
    public static ServedStreet[] Solve(City city, MetroPrices prices, Effort effort)
    {
        effort.Report("Placing multiplexers", 0);
        var plan = city.Streets;
        MultiplexerSize[] sizes = [.. prices.Multiplexers.Select(offer => new MultiplexerSize(offer.Lines, Units.Money(offer.Cost)))];
        var copper = new Copper(Units.Millimetres(prices.CopperReach), Units.MoneyPerMillimetre(prices.Copper), Units.MoneyPerMillimetre(prices.CopperLine));
        return [.. plan.Addresses.Select(entry =>
        {
            var (street, addresses) = entry;
            var (first, second) = plan.Map.VaultsOf(street);
            double onward = (plan.Map.Distances[first] + plan.Map.Distances[second]) / Units.PerMetre * prices.CarriedFibre;
            var buildings = Array.ConvertAll(addresses, address => new Building(
                address.Position,
                Units.Millimetres(plan.Roads.MetresOf(address.Lateral)),
                city.Lines[address.Site],
                city.IsHighSpeed[address.Site],
                Units.Money(MetroPrices.FibresInAPair * (plan.PairMetres(street, address) * prices.StreetFibre + onward)),
                plan.Roads.SiteNodes[address.Site]));
            var solved = StreetSolver.Solve(buildings, sizes, copper, effort);
            return new ServedStreet(street, addresses, solved.Solution, solved.Cost);
        })];
    }
}
