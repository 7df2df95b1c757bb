using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Rules;

/// <summary>Checks that what a trench of a design for construction says of itself fits together.</summary>
internal sealed class TrenchRules(FtthNetwork network, Verifier verifier)
{
    public void Check()
    {
        var waysByTrenchId = Verifier.SumByTrench(network.Ducts, duct => duct.Ways);
        foreach (var trench in network.Trenches)
        {
            verifier.Require(FitsItsLaying(trench), "a trench's kind fits its laying", trench);

            bool isCrossing = trench.Laying == Laying.Crossing;
            verifier.Require(isCrossing || trench.Crosses is null, "only a crossing says what it crosses", trench);

            bool isSetUp = trench.IsDug && (isCrossing || trench.Laying == Laying.Riser);
            verifier.Require(isSetUp || trench.Setups == 0, "only a new crossing or riser is set up", trench);

            // A duct that is there states its free ways instead.
            long ways = waysByTrenchId.GetValueOrDefault(trench.Id);
            if (trench.IsDug)
                verifier.RequireCount(trench.Ways ?? 0, ways, "a new trench lists the ways of its ducts", trench);
        }
    }

    private static bool FitsItsLaying(Trench trench)
    {
        bool isOverhead = trench.Laying is Laying.Span or Laying.FlownDrop;
        bool isCrossing = trench.Laying == Laying.Crossing;
        return trench.Construction switch
        {
            Construction.Dig or Construction.Lateral => !isOverhead && !isCrossing,
            Construction.Crossing => isCrossing,
            Construction.Aerial => isOverhead,
            Construction.Existing or Construction.Leased => true,
        };
    }
}
