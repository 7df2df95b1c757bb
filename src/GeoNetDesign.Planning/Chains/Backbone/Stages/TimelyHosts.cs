using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Joint;

namespace GeoNetDesign.Planning.Chains.Backbone.Stages;

/// <summary>The radio hosts of a design that would keep the delay limit with a link.</summary>
internal static class TimelyHosts
{
    /// <summary>Those are the hubs, and the sites whose way leaves room for a link's delay.</summary>
    public static RadioHosts Find(BackboneInput input, StagedBackbone staged)
    {
        var traffic = staged.Traffic;
        var problem = staged.Problem;
        long mostDelay = problem.MaxDelay - Units.ToQuantityUnits(traffic.RadioDelay);

        bool HasRoom(Demand demand, int circuit)
        {
            int spans = staged.Equipped.Layout.Paths[PathSlots.Main(circuit)].Length;
            bool mayHaveShelter = problem.ShelterCosts[input.Roads.SiteNodes[demand.From]] >= 0;
            const bool HubHasShelter = true;
            return problem.Catalogue.LeastDelay(spans, mayHaveShelter, HubHasShelter) <= mostDelay;
        }

        return new RadioHosts(traffic.Sites, traffic.Demands.Where(HasRoom), input.WiredHubs, input.Catalogue.Radio);
    }
}
