using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Model.Business;

namespace GeoNetDesign.Cli;

/// <summary>A design at a glance.</summary>
internal static class CostTable
{
    public static void Print(Design design, string folder, Terminal terminal)
    {
        PrintCosts(design.Network, terminal);
        terminal.Print("");
        PrintFigures(design, terminal);
        foreach (var result in design.StagesAndTotal)
        {
            string heading = result == design.Total ? "The" : "Stage";
            string how = $"{result.Method}, {result.Time.TotalSeconds:0.0} s";
            terminal.Print(
                $"{heading} {result.Stage.Name} ({how}): {result.Cost:N0}, {Proof(result.Cost, result.LowerBound)}."
            );
        }
        foreach (string caveat in design.Caveats)
            terminal.Print(caveat);
        terminal.Print($"Written to {folder}. Open design.qgs in QGIS, or report.html in a browser.");
    }

    /// <summary>A row for each priced kind of element that the network has, the dearest first.</summary>
    public static void PrintCosts(Network network, Terminal terminal)
    {
        double total = network.TotalCost;
        var kinds = network.PricedKinds.Where(kind => network.Elements<Element>(kind).Count > 0);

        List<string[]> rows =
        [
            ["Item", "Quantity", "Cost", "Share"],
        ];
        foreach (var kind in kinds.OrderByDescending(network.CostOf))
        {
            double cost = network.CostOf(kind);
            string share = total > 0 ? $"{cost / total:0%}" : "";
            rows.Add([kind.Title, Quantity(network, kind), $"{cost:N0}", share]);
        }
        rows.Add(["Total", "", $"{total:N0}", ""]);
        terminal.PrintTable(rows);
    }

    /// <summary>How far from optimal a cost can be, in words.</summary>
    public static string Proof(double cost, double? bound)
    {
        if (bound is null)
            return "feasible, with no bound on the optimum";
        if (bound >= cost)
            return "optimal";
        double gap = StageResult.RoundedUp(1 - bound.Value / cost);
        return $"at most {gap:0.00%} of it could be saved";
    }

    private static void PrintFigures(Design design, Terminal terminal)
    {
        int served = design.Network.CountSites(served: true);
        int unserved = design.Network.CountSites(served: false);
        int hubs = design.Network.Sites.Count(site => site.IsHub);
        terminal.Print(
            $"{Spelling.Count(served, "site")} served, {unserved:N0} not served, {Spelling.Count(hubs, "hub")}."
        );

        if (design.Homes is > 0 and int homes)
            terminal.Print(
                $"{Spelling.Count(homes, "home")} passed, at {Design.PerEach(design.TotalCost, homes):N0} each."
            );
        foreach (var highlight in design.Highlights)
            terminal.Print($"{highlight.Label}: {highlight.Value}.");
        if (design.Business is { Total.HomesPassed: > 0 } business)
            PrintBusiness(business, terminal);
    }

    private static void PrintBusiness(BusinessCase business, Terminal terminal)
    {
        var total = business.Total;
        string payback = total.PaybackYears is { } years ? $"paid back in {years:N1} years" : "never paid back";
        terminal.Print(
            $"With {total.HomesConnected:N0} of the homes connected: {total.Investment:N0} invested, {payback}, "
                + $"net present value {total.NetPresentValue:N0}."
        );
        if (business.RollOut.Any(step => step.Year != 1))
            terminal.Print($"Roll-out: {Spelling.List(business.Years.Select(DescribeYear), most: 5)}.");
    }

    private static string DescribeYear(RollOutYear year)
    {
        string when = year.Year is { } number ? $"in year {number}" : "beyond the budgets";
        return $"{Spelling.Count(year.HomesPassed, "home")} {when}";
    }

    private static string Quantity(Network network, ElementKind kind)
    {
        if (kind.Is<LineElement>())
            return Units.FormatLength(network.Elements<LineElement>(kind).Sum(line => line.Metres));
        return $"{network.Elements<Element>(kind).Count:N0}";
    }
}
