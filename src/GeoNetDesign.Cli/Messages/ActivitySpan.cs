namespace GeoNetDesign.Cli.Messages;

/// <summary>An activity's code, which programs rely on, and where it usually starts and ends in a run.</summary>
internal sealed record ActivitySpan(string Code, double Start, double End)
{
    private static readonly ActivitySpan Other = new("other", 0, 0);

    private static readonly Dictionary<string, ActivitySpan> ByTitle = new()
    {
        ["Reading"] = new("reading", 0, 0.04),
        ["Joining roads"] = new("joining_roads", 0.04, 0.13),
        ["Attaching sites"] = new("attaching_sites", 0.13, 0.17),
        ["Placing multiplexers"] = new("placing_multiplexers", 0.17, 0.2),
        ["Grouping premises"] = new("grouping_premises", 0.17, 0.28),
        ["Placing cabinets"] = new("placing_cabinets", 0.28, 0.39),
        ["Routing"] = new("routing", 0.17, 0.5),
        ["Searching"] = new("searching", 0.17, 0.69),
        ["Comparing"] = new("comparing", 0.17, 0.91),
        ["Weighing shelters"] = new("weighing_shelters", 0.5, 0.69),
        ["Bundling"] = new("bundling", 0.5, 0.69),
        ["Choosing hubs"] = new("choosing_hubs", 0.69, 0.76),
        ["Equipping"] = new("equipping", 0.69, 0.78),
        ["Covering"] = new("covering", 0.69, 0.91),
        ["Laying cables"] = new("laying_cables", 0.69, 0.91),
        ["Bounding"] = new("bounding", 0.69, 0.91),
        ["Protecting"] = new("protecting", 0.78, 0.84),
        ["Revising"] = new("revising", 0.78, 0.91),
        ["Verifying"] = new("verifying", 0.91, 0.94),
        ["Writing"] = new("writing", 0.94, 1),

        // These occur within several stages, so they say nothing of how far the run is.
        ["Branching"] = new("branching", 0, 0),
        ["Proving"] = new("proving", 0, 0),
        ["Repairing"] = new("repairing", 0, 0),
    };

    public static ActivitySpan Find(string title) => ByTitle.GetValueOrDefault(title, Other);

    /// <summary>How far the run is when this activity has come so far.</summary>
    public double Overall(double fraction) => Start + (End - Start) * fraction;
}
