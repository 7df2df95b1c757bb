using GeoNetDesign.Gis.Text;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.App.Revising;
using GeoNetDesign.Planning.Chains;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.App;

/// <summary>Takes a job from its files to a verified design: the steps that are the same around every chain.</summary>
internal static class DesignRunner
{
    public static DrawnDesign Run(Chain chain, DesignJob job, Findings findings, SearchBudget budget)
    {
        var context = ReadPlant(chain, job, findings, budget);
        var result = new Revision(chain, context).Search(budget);
        var network = result.Network;
        var pricing = chain.Pricing(job.Settings);
        ForbiddenBuilding.Refuse(network);
        var design = Assemble(chain, context, result, pricing);

        var layers = WriteVerified(design, chain);
        WarnOfIdleFacilities(network, chain.Description.Facility, context);
        if (budget.Hurry.IsCancellationRequested)
            findings.Warn("The search was interrupted. This is the best design that it had found.");

        var told = design with
        {
            Run = new RunChoices(job.Method, budget.Seed, budget.TimeLimit, result.HubIds),
            Notes = [.. findings.Notes],
            Warnings = [.. findings.Warnings],
        };
        return new DrawnDesign(told, layers);
    }

    /// <summary>Starts a job by reading all that its design has to fit in with.</summary>
    public static DesignContext ReadPlant(Chain chain, DesignJob job, Findings findings, SearchBudget budget) =>
        budget.RunOrCancelIfHurried(import =>
        {
            var context = new DesignContext(job, new ExistingPlant(), [], findings);
            var kinds = new PlantKinds(chain.Name, chain.Description.Facility, chain.Description.Sited);
            PlantImport.Read(context, kinds, path => StoredDesigns.ReadEarlier(path, findings, import), import);
            return context;
        });

    private static Design Assemble(Chain chain, DesignContext context, ChainResult result, Pricing pricing) =>
        new(chain.Name, result.Network, context.Settings)
        {
            Stages = result.Stages,
            Total = result.Total,
            Homes = result.Homes,
            Business = result.Business,
            Highlights = result.Highlights,
            Figures = result.Figures,
            Bill = Bill.Count(result.Network, pricing),
            BillSections = Bill.CountBySection(result.Network, pricing),
            Background = BackgroundRoads.Around(
                result.Network.Extent(),
                result.CentreLines ?? result.Roads,
                context.Settings
            ),
            Inputs = context.Inputs,
        };

    /// <summary>
    /// The verifier judges what the layers say, not what the chain meant, so it is given the network as read back from
    /// them. A design that breaks a rule is a fault of the product, and must never be written.
    /// </summary>
    private static IReadOnlyList<Layer> WriteVerified(Design design, Chain chain)
    {
        var mapping = chain.Layers(design.Settings);
        var layers = mapping.Write(design.Network);

        List<Violation> violations = [];
        var readBack = mapping.Read(layers, violations);
        violations.AddRange(Verifier.Verify(design with { Network = readBack }, chain));
        if (violations.Count > 0)
        {
            throw new InvalidOperationException(
                $"The design failed its own verification in {violations.Count} places; first, {violations[0]}."
            );
        }
        return layers;
    }

    private static void WarnOfIdleFacilities(Network network, ElementKind kind, DesignContext context)
    {
        if (context.Plant.FacilitySites.Count == 0)
            return;

        var trenchEnds = network.Trenches.SelectMany(trench => new[] { trench.FromNode, trench.ToNode });
        var reached = trenchEnds.Concat(network.Sites.Select(site => site.Node)).ToHashSet();
        var idle = network
            .Elements<Facility>(kind)
            .Where(facility => !facility.IsExisting && !reached.Contains(facility.Node))
            .ToList();
        if (idle.Count == 0)
            return;

        string count = Spelling.Count(idle.Count, $"kept {kind.Singular} is", $"kept {kind.Name} are");
        context.Findings.Warn(
            $"{count} paid for, though no trench leads there; the first is {idle[0].Id} at {idle[0].Points[0]}."
        );
    }
}
