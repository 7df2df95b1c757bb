using GeoNetDesign.Planning.Chains.Backbone.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Layers;

/// <summary>The words that layers store for the backbone's enums. Scripts and stored designs rely on them.</summary>
internal static class BackboneWords
{
    public static string Word(this ConnectionRole role) =>
        role switch
        {
            ConnectionRole.Main => "main",
            ConnectionRole.Spare => "spare",
        };

    public static string Word(this LossBand band) =>
        band switch
        {
            LossBand.NoSite => "No site",
            LossBand.OneSite => "1 site",
            LossBand.UnderTen => "2 to 9 sites",
            LossBand.UnderFifty => "10 to 49 sites",
            LossBand.FiftyOrMore => "50 sites or more",
        };
}
