using GeoNetDesign.Planning.Checking.Comparing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Layers;

/// <summary>The words that layers store for the common enums. Scripts and stored designs rely on them.</summary>
internal static class StoredWords
{
    public static string Word(this Construction construction) =>
        construction switch
        {
            Construction.Dig => "dig",
            Construction.Lateral => "lateral",
            Construction.Existing => "existing",
            Construction.Leased => "leased",
            Construction.Crossing => "crossing",
            Construction.Aerial => "aerial",
        };

    public static string Word(this Laying laying) =>
        laying switch
        {
            Laying.Side => "side",
            Laying.Lane => "lane",
            Laying.Bridge => "bridge",
            Laying.Tunnel => "tunnel",
            Laying.Crossing => "crossing",
            Laying.LeadIn => "lead_in",
            Laying.Spur => "spur",
            Laying.Riser => "riser",
            Laying.Span => "span",
            Laying.FlownDrop => "flown_drop",
        };

    public static string Word(this RoadClass roadClass) =>
        roadClass switch
        {
            RoadClass.Lane => "lane",
            RoadClass.Minor => "minor",
            RoadClass.Major => "major",
            RoadClass.Trunk => "trunk",
            RoadClass.Motorway => "motorway",
            RoadClass.Railway => "railway",
        };

    public static string Word(this Conflict conflict) =>
        conflict switch
        {
            Conflict.Building => "building",
            Conflict.Carriageway => "carriageway",
            Conflict.Junction => "junction",
        };

    public static string Word(this SiteRole role) =>
        role switch
        {
            SiteRole.Demand => "demand",
            SiteRole.Hub => "hub",
        };

    public static string Word(this DemandSource source) =>
        source switch
        {
            DemandSource.Stated => "stated",
            DemandSource.Addresses => "addresses",
            DemandSource.Estimated => "estimated",
            DemandSource.Scaled => "scaled",
            DemandSource.Default => "default",
        };

    public static string Word(this PremisesUse use) =>
        use switch
        {
            PremisesUse.Homes => "homes",
            PremisesUse.Business => "business",
        };

    public static string Word(this Severity severity) =>
        severity switch
        {
            Severity.Note => "note",
            Severity.Warning => "warning",
            Severity.Error => "error",
        };

    public static string Word(this ObstacleEffect effect) =>
        effect switch
        {
            ObstacleEffect.Priced => "priced",
            ObstacleEffect.Forbidden => "forbidden",
        };

    public static string Word(this ChangeKind kind) =>
        kind switch
        {
            ChangeKind.Added => "added",
            ChangeKind.Removed => "removed",
            ChangeKind.Changed => "changed",
            ChangeKind.Same => "same",
        };
}
