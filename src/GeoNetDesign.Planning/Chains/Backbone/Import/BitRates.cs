using System.Text.RegularExpressions;
using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Planning.Chains.Backbone.Import;

/// <summary>How a field of traffic is recognised, and the unit that its name states.</summary>
internal static class BitRates
{
    // A typical demand of so many Gbps is more likely to be in Mbps.
    private const double SuspiciousGbps = 50;

    private static readonly string[] Stems = ["", "demand", "bandwidth", "traffic"];

    // The likeliest come first. Some are what a shapefile's ten letters leave of a longer name.
    private static readonly string[] Endings =
    [
        "gbps",
        "gbits",
        "gbit",
        "gbs",
        "gbp",
        "mbps",
        "mbits",
        "mbit",
        "mbs",
        "mbp",
        "kbps",
        "kbits",
        "kbs",
        "",
    ];

    public static DemandUnit CreateUnit() =>
        new(
            "Gbps",
            ListUsualFields(),
            [
                new StatedUnit("Mbps", UnitInName('m'), Size: 1e-3),
                new StatedUnit("Gbps", UnitInName('g'), Size: 1),
                new StatedUnit("kbps", UnitInName('k'), Size: 1e-6),
                new StatedUnit("Tbps", UnitInName('t'), Size: 1e3),
            ],
            SuspiciousGbps
        );

    private static string[] ListUsualFields()
    {
        var names = Endings.SelectMany(ending => Stems.Select(stem => stem + ending));
        return [.. names.Where(name => name.Length > 0)];
    }

    /// <summary>As in Mbps, Mbit/s, Mb/s, or whatever is left of those in a shapefile's ten letters.</summary>
    private static Regex UnitInName(char prefix) =>
        new($"{prefix}(bp|bit|b[/_]?s)|(^|[^a-z]){prefix}b([^a-z]|$)", RegexOptions.IgnoreCase);
}
