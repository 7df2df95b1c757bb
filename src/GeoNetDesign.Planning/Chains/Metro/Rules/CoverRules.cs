using GeoNetDesign.Planning.Chains.Metro.Model;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Metro.Rules;

/// <summary>A cover is never split, and each vault lists the covers that are spliced in it.</summary>
internal sealed class CoverRules(MetroNetwork network, Verifier verifier)
{
    private readonly Dictionary<string, Cover> covers = network.Covers.ById();
    private readonly Dictionary<string, MetroCable> cables = network.Cables.ById();
    private readonly ILookup<string, Cover> coversInto = network.Covers.ToLookup(cover => cover.IntoId);

    public void Check()
    {
        foreach (var cover in network.Covers)
        {
            verifier.Require(FollowsItsCable(cover), "a cover goes on whole in the next cable", cover);
            verifier.Require(LiesAlongItsCable(cover), "a cover lies in the trenches of its cable", cover);
            verifier.Require(HoldsIncoming(cover), "a cover holds the full capacity of those welded into it", cover);
        }
        CheckVaults();
    }

    private bool FollowsItsCable(Cover cover)
    {
        string? onwardCableId = cover.IntoId.Length > 0 ? covers.GetValueOrDefault(cover.IntoId)?.CableId : "";
        return cables.TryGetValue(cover.CableId, out var cable) && cable.IntoId == onwardCableId;
    }

    private bool LiesAlongItsCable(Cover cover) =>
        cables.TryGetValue(cover.CableId, out var cable)
        && cable.FromNode == cover.FromNode
        && cable.TrenchIds.SequenceEqual(cover.TrenchIds);

    private bool HoldsIncoming(Cover cover)
    {
        double capacity = coversInto[cover.Id].Sum(incoming => (double)incoming.Fibres);
        double used = coversInto[cover.Id].Sum(incoming => (double)incoming.FibresUsed);
        return capacity <= cover.Fibres && used <= cover.FibresUsed;
    }

    private void CheckVaults()
    {
        var coversByStart = network.Covers.ToLookup(cover => cover.FromNode);
        var splicesByVault = network.Splices.ToLookup(splice => splice.VaultId);
        foreach (var vault in network.Vaults)
        {
            double spliced = coversByStart[vault.Node].Sum(FibresSplicedInto);
            double listed = splicesByVault[vault.Id].Sum(splice => (double)splice.Fibres);
            verifier.Require(vault.SplicedFibres == spliced && listed == spliced, "a vault lists its welds", vault);
            verifier.Require(vault.HasSplices == (spliced > 0), "just a vault with welds is marked as welded", vault);
        }
    }

    /// <summary>An incoming cover of the same size just goes on, so only the smaller ones are spliced.</summary>
    private double FibresSplicedInto(Cover cover)
    {
        var smaller = coversInto[cover.Id].Where(incoming => incoming.Fibres < cover.Fibres);
        return smaller.Sum(incoming => (double)incoming.Fibres);
    }
}
