using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Checking.Comparing;

/// <summary>How a design B differs from a design A, each as it measures and at its own prices.</summary>
internal sealed class Comparison
{
    public Comparison(PricedDesign a, PricedDesign b, Findings findings)
    {
        A = a.Design;
        B = b.Design;
        TellOfOtherRules(findings);

        double meridian = a.Network.Extent().Centre.X;
        Items = ItemDifference.Between(A.Bill, B.Bill);
        Trenches = TrenchChanges.Find(a, b, meridian);
        Facilities = FacilityChanges.Find(a, b, meridian);
    }

    public Design A { get; }

    public Design B { get; }

    public IReadOnlyList<ItemDifference> Items { get; }

    /// <summary>Every stretch of trench in either design, those that are the same too.</summary>
    public IReadOnlyList<MapChange> Trenches { get; }

    /// <summary>The facilities, closures and sites that differ.</summary>
    public IReadOnlyList<MapChange> Facilities { get; }

    public double TrenchMetres(ChangeKind kind) =>
        Math.Round(Trenches.Where(change => change.Kind == kind).Sum(change => change.Metres), 3);

    /// <summary>A sentence on the trenches, and one on each other kind of element that differs.</summary>
    public IEnumerable<string> ToWords()
    {
        string added = Units.FormatLength(TrenchMetres(ChangeKind.Added));
        string removed = Units.FormatLength(TrenchMetres(ChangeKind.Removed));
        string changed = Units.FormatLength(TrenchMetres(ChangeKind.Changed));
        yield return $"Trenches: {added} added, {removed} removed, {changed} with other cables.";

        foreach (var changes in Facilities.GroupBy(change => change.LayerName))
            yield return CountInWords(changes.Key, changes);
    }

    private static string CountInWords(string layerName, IEnumerable<MapChange> changes)
    {
        string heading = char.ToUpperInvariant(layerName[0]) + layerName[1..].Replace('_', ' ');
        int added = changes.Count(change => change.Kind == ChangeKind.Added);
        int removed = changes.Count(change => change.Kind == ChangeKind.Removed);
        int changed = changes.Count(change => change.Kind == ChangeKind.Changed);
        return $"{heading}: {added:N0} added, {removed:N0} removed, {changed:N0} changed.";
    }

    private void TellOfOtherRules(Findings findings)
    {
        if (A.Chain != B.Chain)
        {
            findings.Warn($"A is a {A.Chain} design and B a {B.Chain} design, so little but their trenches is alike.");
            return;
        }

        var keys = A.Settings.DifferencesFrom(B.Settings).ToList();
        if (keys.Count > 0)
            findings.Note($"The designs have different settings: {string.Join(", ", keys)}.");
    }
}
