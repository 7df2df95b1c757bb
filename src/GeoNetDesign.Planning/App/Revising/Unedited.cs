using System.Text.Json;
using System.Text.Json.Nodes;
using GeoNetDesign.Planning.Chains;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Storage;

namespace GeoNetDesign.Planning.App.Revising;

/// <summary>
/// A search that is only steered towards an earlier design may still stray from it. So where nothing has changed, that
/// design itself is the answer.
/// </summary>
internal sealed class Unedited(Chain chain, DesignContext context)
{
    private readonly ExistingPlant plant = context.Plant;

    /// <summary>The design that is revised, with its locks. Null if anything else has changed.</summary>
    public ChainResult? AsRevision(ChainResult repaired)
    {
        var from = plant.From!;
        var summary = from.Summary;
        bool isSame =
            !HasMarks(from)
            && HasSameInputs(summary, role => role != FileRoles.Sites)
            && summary["run"]?["method"]?.ToString() == context.Job.Method;
        if (!isSame || Adopt(from, from.Network, repaired.Network) is not { } network)
            return null;

        var stored = (summary["stages"] as JsonArray ?? []).Append(summary["whole"]).OfType<JsonObject>().ToList();
        StageResult? AsStored(StageResult? stage) =>
            stored.Find(entry => entry["name"]?.ToString() == stage?.Stage.Name) is { } same
            && NumberOf(same["cost"]) is { } cost
                ? stage! with
                {
                    Cost = cost,
                    LowerBound = NumberOf(same["lower_bound"]),
                }
                : null;

        List<StageResult> stages = [.. repaired.Stages.Select(AsStored).OfType<StageResult>()];
        if (stages.Count < repaired.Stages.Count || !Pricing.IsSameCost(from.DesignedCost ?? -1, network.TotalCost))
            return null;
        return repaired with
        {
            Network = network,
            Stages = stages,
            Total = AsStored(repaired.Total),
            Figures = [.. repaired.Figures.Select(figure => figure with { Value = NumberOf(summary[figure.Name]) })],
        };
    }

    /// <summary>The only earlier phase, all in place. Null if the job asks for anything more than it has.</summary>
    public ChainResult? AsLaterPhase(ChainResult searched)
    {
        if (
            plant.Phases is not [var last]
            || searched.Network.TotalCost == 0
            || (plant.From is { } from && HasMarks(from))
        )
            return null;

        var phase = plant.Earlier.First(earlier => ReferenceEquals(earlier.Network, last));
        bool addsPlant = !HasSameInputs(
            phase.Summary,
            role => role is not (FileRoles.Sites or FileRoles.Roads),
            ignoresPhases: true
        );
        if (addsPlant || plant.Earlier.Exists(earlier => earlier.Design.Chain != chain.Name))
            return null;
        if (Adopt(phase, InPlace(last), searched.Network) is not { } network || network.TotalCost > 0)
            return null;

        static StageResult Free(StageResult stage) => stage with { Cost = 0, LowerBound = 0 };
        return searched with
        {
            Network = network,
            Stages = [.. searched.Stages.Select(Free)],
            Total = searched.Total is { } total ? Free(total) : null,
        };
    }

    private static double? NumberOf(JsonNode? node) =>
        node?.GetValueKind() == JsonValueKind.Number ? (double)node : null;

    private static bool HasMarks(EarlierDesign design) =>
        design.HasDrawnEdits
        || design.Network.All<NetworkElement>().Any(element => element is IMarkable { IsForbidden: true });

    /// <summary>A database has no hash, and so may always have changed.</summary>
    private bool HasSameInputs(JsonObject summary, Func<string, bool> counts, bool ignoresPhases = false)
    {
        bool Counts(InputRecord input) =>
            counts(input.Role) && !(ignoresPhases && Path.GetFileName(input.Path) == DesignFiles.SummaryName);
        static string KeyOf(InputRecord input) => $"{input.Role} {input.Sha256}";

        var stored = (summary["inputs"] as JsonArray ?? []).Select(input => new InputRecord(
            $"{input?["role"]}",
            $"{input?["file"]}",
            $"{input?["sha256"]}"
        ));
        var now = context.Inputs.FindAll(Counts);
        var before = stored.Where(Counts).Select(KeyOf).ToHashSet();
        bool areAllKnown = now.TrueForAll(input =>
            !string.IsNullOrEmpty(input.Sha256) && before.Contains(KeyOf(input))
        );
        return areAllKnown && (ignoresPhases || before.IsSubsetOf(now.Select(KeyOf)));
    }

    /// <summary>An earlier network with what this run has read. Null if it has other sites, or breaks a rule.</summary>
    private Network? Adopt(EarlierDesign design, Network earlier, Network searched)
    {
        var now = searched.Sites.ById();
        bool IsSame(ServedSite site) =>
            now.TryGetValue(site.Id, out var same)
            && site.AsksTheSameAs(same)
            && site.Points.Select(point => point.Rounded()).SequenceEqual(same.Points.Select(point => point.Rounded()));

        bool hasSameProhibitions = earlier.ForbiddenTrenches.Count == searched.ForbiddenTrenches.Count;
        if (
            !design.HasSameRules(context.Settings)
            || !hasSameProhibitions
            || earlier.Sites.Count != now.Count
            || !earlier.Sites.All(IsSame)
        )
            return null;

        var sites = earlier.Sites.Select(site =>
            site with
            {
                Name = now[site.Id].Name,
                Attributes = now[site.Id].Attributes,
            }
        );
        var adopted = Prohibitions.ListIn(earlier.With(earlier.KindOf(earlier.Sites[0]), sites), plant);
        return Verifier.Verify(new Design(chain.Name, adopted, context.Settings), chain).Any() ? null : adopted;
    }

    private Network InPlace(Network phase)
    {
        static Trench Built(Trench trench) =>
            trench.Construction == Construction.Leased
                ? trench
                : trench with
                {
                    Construction = Construction.Existing,
                    CostPerMetre = 0,
                    Cost = 0,
                    IsLocked = false,
                };

        var pricing = chain.Pricing(context.Settings);
        NetworkElement Anew(NetworkElement element)
        {
            var whole = element is Facility facility
                ? facility with
                {
                    IsExisting = true,
                    IsLocked = false,
                    HousingCost = 0,
                }
                : element;
            whole = whole with { Reused = [] };
            return whole with { Cost = pricing.CostOf(whole) ?? whole.Cost };
        }

        var network = phase with { Trenches = [.. phase.Trenches.Select(Built)] };
        foreach (var kind in phase.PricedKinds.Where(kind => kind != Trench.Kind))
            network = network.With(kind, phase.Elements<NetworkElement>(kind).Select(Anew));
        return Reuse.Credit(network, [phase], pricing);
    }
}
