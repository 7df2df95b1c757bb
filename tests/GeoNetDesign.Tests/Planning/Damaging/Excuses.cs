using static GeoNetDesign.Tests.Planning.Damaging.Harm;
using static GeoNetDesign.Tests.Planning.Damaging.Specimens;

namespace GeoNetDesign.Tests.Planning.Damaging;

/// <summary>
/// The damage that <c>check</c> passes, each with its reason. The layer "unserved" stands for the sites that are not
/// served. docs/checking.md says the same to users.
/// </summary>
internal static class Excuses
{
    private static readonly string[] Ftth = [Estimate, Construction];

    public static IEnumerable<Excuse> All => [.. OnlyShown, .. ThePlanners, .. StillRight, .. LeftEmpty];

    /// <summary>Nothing is built or ordered by these.</summary>
    private static Excuse[] OnlyShown =>
        [
            new("Any id will do. What refers to it is tested in its own field.", "*.id") { When = [Garbled] },
            new("A name is for the reader.", "*.name"),
            new("A lane only keeps lines apart on a map.", "*.lane"),
            new("A colour only tells areas apart on a map.", "*.colour"),
            new("A price per home is advice, which the next design works out anew.", "*.price_per_home"),
            new("So is the cost of adding a site that is left out.", "*.cost_to_add"),
            new("A label puts other fields in words.", "cuts.names", "trenches.contents", "ducts.contents"),
            new("Any words may say why a site is not served.", "unserved.reason") { When = [Garbled, Swapped] },
            new("A problem is a message of the run.", "problems.severity", "problems.message", "problems.geometry"),
            new("A problem may be ticked off.", "problems.feature") { When = [Deleted] },
            new("An estimate's areas are a sketch, and a cabinet may have none.", "areas.feature")
            {
                In = [Estimate],
                When = [Deleted],
            },
        ];

    /// <summary>What the planner's files and edits say. A design holds no second copy to compare with.</summary>
    private static Excuse[] ThePlanners =>
        [
            new("The planner sets these marks for the next design.", "*.locked", "*.forbidden"),
            new(
                "The planner edits what is forbidden, for the next design.",
                "forbidden_facilities.layer",
                "forbidden_facilities.geometry",
                "forbidden_facilities.feature",
                "forbidden_trenches.kind",
                "forbidden_trenches.geometry",
                "forbidden_trenches.feature"
            ),
            new(
                "Obstacles are copied from the planner's file. The trenches are tested against them as they stand.",
                "avoided.area",
                "avoided.effect",
                "avoided.factor",
                "avoided.surcharge",
                "avoided.geometry",
                "avoided.feature"
            ),
            new(
                "The surroundings are the planner's map. The design is tested against them as they stand.",
                "buildings.geometry",
                "buildings.feature",
                "carriageways.class",
                "carriageways.width_m",
                "carriageways.geometry",
                "carriageways.feature"
            ),
            new("These ids are those of records in the planner's files.", "*.merged_ids"),
            new(
                "Nothing is built for a site that is not served, wherever it lies and whatever it asks for.",
                "unserved.geometry",
                "unserved.homes",
                "unserved.lines",
                "unserved.gbps",
                "unserved.level",
                "unserved.speed",
                "unserved.demand_source",
                "unserved.counted_as"
            ),
            new("The first hub's own traffic goes nowhere.", "sites.gbps") { When = [Filled] },
            new("A building with its own multiplexer may be of either class.", "sites.speed")
            {
                When = [Swapped, Emptied],
            },
            new("A free room costs the same whether it exists or not.", "multiplexers.existing"),
            new("A line off the roads may lead to a site or not, as only its source knows.", "trenches.to_site"),
            new("A cabinet may have any capacity that holds its homes and fits its size.", "cabinets.capacity")
            {
                When = [Raised, Lowered],
            },
            new("An estimate's cabinets have no size to limit that.", "cabinets.capacity")
            {
                In = [Estimate],
                When = [Inflated],
            },
            new(
                "What an earlier phase has built is taken as stated, and is not paid for again.",
                "*.site_cost",
                "cabinets.capacity",
                "trenches.laying",
                "trenches.crosses",
                "trenches.ways"
            )
            {
                IsForLaterPhases = true,
            },
        ];

    /// <summary>The edit may give another design that works as well. One that clashes is still noticed.</summary>
    private static Excuse[] StillRight =>
        [
            new(
                "The next fibre, tube or port may be free, and they may be used with gaps.",
                "homes.fibre",
                "homes.port",
                "homes.module",
                "splitters.fibre",
                "splitters.module",
                "splitters.from_port",
                "splitters.olt_port",
                "splices.from_module",
                "splices.to_module"
            )
            {
                In = Ftth,
                When = [Raised, Lowered],
            },
            new(
                "Spare tubes are in no schedule, so there may be one more or fewer.",
                "cabinets.modules",
                "distribution_points.modules"
            )
            {
                In = Ftth,
                When = [Raised, Lowered],
            },
            new("A housing at its source takes its tubes from no cable.", "distribution_points.modules")
            {
                When = [Inflated],
            },
            new("For construction, the laying and not the kind says how a new trench is dug.", "trenches.kind")
            {
                In = [Construction],
                When = [Swapped, Emptied],
            },
            new("Two features may reuse the same parts to within a cent.", "*.reused") { When = [Swapped] },
        ];

    private static Excuse[] LeftEmpty =>
        [
            new("Released designs were stored without these.", "sites.counted_as", "splitters.ratio", "cables.fibres")
            {
                When = [Emptied],
            },
            new("Empty means that a cut loses no traffic.", "trenches.cut_gbps") { When = [Emptied] },
            new("Empty is priced as a minor road, and as a spur.", "trenches.crosses", "trenches.laying")
            {
                When = [Emptied],
            },
            new("A span has no ducts, so its ways are not read.", "trenches.ways")
            {
                In = [Construction],
                When = [Filled],
            },
            new(
                "An estimate leaves the fields of construction empty, and orders nothing by them.",
                "cabinets.size",
                "distribution_points.boxes",
                "cables.slack_m",
                "drops.to_node",
                "drops.trenches",
                "drops.slack_m",
                "drops.terminals",
                "trenches.setups",
                "trenches.ways",
                "trenches.ways_used",
                "trenches.contents",
                "splitters.exchange",
                "splitters.olt_port"
            )
            {
                In = [Estimate],
            },
        ];
}
