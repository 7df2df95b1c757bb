using GeoNetDesign.Planning.Chains.Backbone.Catalogues;
using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Checking;

namespace GeoNetDesign.Planning.Chains.Backbone.Rules;

/// <summary>Spans, cables and shelters name the technologies of what they carry or hold.</summary>
internal sealed class TechnologyRules(BackboneNetwork network, BackboneCatalogue catalogue, Verifier verifier)
{
    public void Check()
    {
        CheckSpans();
        CheckCables();
        foreach (var shelter in network.Shelters)
        {
            var offers = shelter.Equipment.Select(catalogue.FindOffer).OfType<EquipmentOffer>();
            string highest = HighestOf(offers.SelectMany(offer => new[] { offer.From, offer.To }));
            verifier.Require(shelter.Technology == highest, "a shelter names its highest technology", shelter);
        }
    }

    /// <summary>Empty if the catalogue has none of them.</summary>
    private string HighestOf(IEnumerable<string> names)
    {
        var given = names.ToHashSet();
        return catalogue.Technologies.Select(technology => technology.Name).LastOrDefault(given.Contains, "");
    }

    private void CheckSpans()
    {
        var hops = network.Connections.SelectMany(route => route.SpanIds.Zip(route.Technologies, KeyValuePair.Create));
        var carriedBySpanId = hops.Distinct().ToLookup(hop => hop.Key, hop => hop.Value);
        foreach (var span in network.Spans)
        {
            var carried = carriedBySpanId[span.Id].ToHashSet();
            bool namesThem = carried.SetEquals(span.Technologies) && span.Technology == HighestOf(carried);
            verifier.Require(namesThem, "a span names the technologies of its connections", span);
        }
    }

    private void CheckCables()
    {
        var passes = network.Spans.SelectMany(
            span => span.TrenchIds,
            (span, trenchId) => KeyValuePair.Create(trenchId, span.Technology)
        );
        var carriedByTrenchId = passes.Distinct().ToLookup(pass => pass.Key, pass => pass.Value);
        foreach (var cable in network.Cables)
        {
            // Unless they are spliced or leased, the cables of a trench each carry one of its spans.
            var carried = cable.TrenchIds.SelectMany(id => carriedByTrenchId[id]);
            bool carriesAll = catalogue.IsSpliced || cable.IsLeased;
            bool namesIt = carriesAll ? cable.Technology == HighestOf(carried) : carried.Contains(cable.Technology);
            verifier.Require(namesIt, "a cable names the highest technology of its spans", cable);
        }
    }
}
