using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Cli.Messages;

/// <summary>How an activity is reported.</summary>
/// <param name="Code">Programs rely on this, so it never changes.</param>
/// <param name="Title">What a person reads.</param>
/// <param name="Start">How far a run usually is when the activity starts, from 0 to 1.</param>
/// <param name="End">And when it ends.</param>
internal sealed record ActivitySpan(string Code, string Title, double Start, double End)
{
    public static ActivitySpan Find(RunActivity activity) =>
        activity switch
        {
            RunActivity.Reading => new("reading", "Reading", 0, 0.04),
            RunActivity.JoiningRoads => new("joining_roads", "Joining roads", 0.04, 0.13),
            RunActivity.AttachingSites => new("attaching_sites", "Attaching sites", 0.13, 0.17),
            RunActivity.PlacingMultiplexers => new("placing_multiplexers", "Placing multiplexers", 0.17, 0.2),
            RunActivity.GroupingPremises => new("grouping_premises", "Grouping premises", 0.17, 0.28),
            RunActivity.PlacingCabinets => new("placing_cabinets", "Placing cabinets", 0.28, 0.39),
            RunActivity.Routing => new("routing", "Routing", 0.17, 0.5),
            RunActivity.Searching => new("searching", "Searching", 0.17, 0.69),
            RunActivity.Comparing => new("comparing", "Comparing", 0.17, 0.91),
            RunActivity.WeighingShelters => new("weighing_shelters", "Weighing shelters", 0.5, 0.69),
            RunActivity.Bundling => new("bundling", "Bundling", 0.5, 0.69),
            RunActivity.ChoosingHubs => new("choosing_hubs", "Choosing hubs", 0.69, 0.76),
            RunActivity.Equipping => new("equipping", "Equipping", 0.69, 0.78),
            RunActivity.Covering => new("covering", "Covering", 0.69, 0.91),
            RunActivity.LayingCables => new("laying_cables", "Laying cables", 0.69, 0.91),
            RunActivity.Improving => new("improving", "Improving the whole", 0.5, 0.91),
            RunActivity.Bounding => new("bounding", "Bounding", 0.69, 0.91),
            RunActivity.Protecting => new("protecting", "Protecting", 0.78, 0.84),
            RunActivity.Revising => new("revising", "Revising", 0.78, 0.91),
            RunActivity.Verifying => new("verifying", "Verifying", 0.91, 0.94),
            RunActivity.Writing => new("writing", "Writing", 0.94, 1),

            // These occur within several stages, so they say nothing of how far the run is.
            RunActivity.Branching => new("branching", "Branching", 0, 0),
            RunActivity.Proving => new("proving", "Proving", 0, 0),
            RunActivity.Repairing => new("repairing", "Repairing", 0, 0),
        };

    /// <summary>How far the run is when this activity has come so far.</summary>
    public double Overall(double fraction) => Start + (End - Start) * fraction;
}
