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
