namespace GeoNetDesign.Planning.Chains.Backbone.Model;

/// <summary>How many sites a cut would lose, in the classes that a map tells apart.</summary>
internal enum LossBand
{
    NoSite,
    OneSite,
    UnderTen,
    UnderFifty,
    FiftyOrMore,
}
