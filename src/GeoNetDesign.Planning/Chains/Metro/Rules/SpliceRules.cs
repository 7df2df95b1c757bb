using GeoNetDesign.Planning.Chains.Metro.Model;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Metro.Rules;

/// <summary>The schedule of splices says what the covers say, and gives no fibre twice.</summary>
internal sealed class SpliceRules(MetroNetwork network, Verifier verifier)
{
    private readonly Dictionary<string, Cover> covers = network.Covers.ById();
    private readonly Dictionary<string, Vault> vaults = network.Vaults.ById();

    public void Check()
    {
        HashSet<string> splicedCoverIds = [];
        foreach (var splice in network.Splices)
        {
            bool isOfItsCovers = DescribesItsCovers(splice) && splicedCoverIds.Add(splice.FromCoverId);
            verifier.Require(isOfItsCovers, "a weld describes a cover and the one that it goes into", splice);
        }
        foreach (var splices in network.Splices.GroupBy(splice => splice.ToCoverId))
            CheckFibres(splices);
    }

    private bool DescribesItsCovers(Splice splice)
    {
        if (!covers.TryGetValue(splice.FromCoverId, out var from) || !covers.TryGetValue(splice.ToCoverId, out var to))
            return false;

        bool meetThere = from.IntoId == to.Id && vaults.GetValueOrDefault(splice.VaultId)?.Node == to.FromNode;
        bool namesTheirCables = splice.FromCableId == from.CableId && splice.ToCableId == to.CableId;
        bool hasTheirSizes = splice.Fibres == from.Fibres && splice.ToFibres == to.Fibres;
        return meetThere && namesTheirCables && hasTheirSizes && splice.FibresUsed == from.FibresUsed;
    }

    /// <summary>The splices into one cover may leave gaps between them.</summary>
    private void CheckFibres(IEnumerable<Splice> splices)
    {
        int lastTaken = 0;
        foreach (var splice in splices.OrderBy(splice => splice.FirstFibre))
        {
            bool isWhole = (long)splice.LastFibre - splice.FirstFibre + 1 == splice.Fibres;
            bool isFree = splice.FirstFibre > lastTaken && splice.LastFibre <= splice.ToFibres;
            verifier.Require(isWhole && isFree, "a weld takes fibres of its own in the new cover", splice);
            lastTaken = splice.LastFibre;
        }
    }
}
