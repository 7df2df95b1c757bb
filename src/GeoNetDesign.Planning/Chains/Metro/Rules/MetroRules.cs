using GeoNetDesign.Planning.Chains.Metro.Model;
using GeoNetDesign.Planning.Checking;

namespace GeoNetDesign.Planning.Chains.Metro.Rules;

/// <summary>
/// The rules of a metro network. They add up counts as doubles, since the numbers of an edited design could overflow.
/// </summary>
internal static class MetroRules
{
    public static void Check(MetroNetwork network, MetroOptions options, Verifier verifier)
    {
        var exchanges = network.Sites.Where(site => site.IsHub && site.IsServed).Select(site => site.Node).ToHashSet();
        new BuildingRules(network, exchanges, options, verifier).Check();
        new MultiplexerRules(network, verifier).Check();
        new ListingRules(network, options, verifier).Check();
        new StreetRules(network, exchanges, options, verifier).Check();
        new ExposureRules(network, options, verifier).Check();
        new CableRules(network, exchanges, verifier).Check();
        new CoverRules(network, verifier).Check();
        new SpliceRules(network, verifier).Check();
        new SharingRules(network, exchanges, verifier).Check();
        verifier.RequireFibresInCables(
            network.Routes,
            route => route.Fibres,
            network.Covers,
            "every fibre lies in a cover"
        );
    }
}
