using GeoNetDesign.Planning.Chains.Backbone.Catalogues;
using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Chains.Backbone.Rules;

/// <summary>The rules of a backbone: reach, delay, equipment, fibres, radio and what a cut would lose.</summary>
internal static class BackboneRules
{
    /// <summary>Sums of traffic are rounded, so one may fall short of its parts by this much.</summary>
    public const double GbpsTolerance = 1e-5;

    public static void Check(BackboneNetwork network, SettingValues settings, Verifier verifier)
    {
        verifier.RequireSitesAtTheirNodes();

        var catalogue = new BackboneCatalogue(settings);
        var signals = new SignalRules(network, catalogue, verifier);
        var reach = new ReachRules(network, settings.Get(BackboneSettings.Reach), verifier);
        new ConnectionRules(network, signals, reach, verifier).Check(catalogue.Radio);

        // The connections have been followed, so the load on each span is known.
        foreach (var span in network.Spans)
        {
            reach.CheckSpan(span);
            signals.CheckFibres(span);
        }

        new CableRules(network, verifier).Check(catalogue);
        new TrafficRules(network, verifier).Check();
        new TechnologyRules(network, catalogue, verifier).Check();
        CutLayerRules.Check(network, verifier);
        new RadioRules(network, catalogue.Radio, verifier).Check();
        CutRules.Check(network, settings.Get(BackboneSettings.Separation, ifStoredWithout: 0), verifier);
    }
}
