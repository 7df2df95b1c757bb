using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Chains;
using GeoNetDesign.Planning.Chains.Access;
using GeoNetDesign.Planning.Chains.Backbone;
using GeoNetDesign.Planning.Chains.Ftth;
using GeoNetDesign.Planning.Chains.Metro;

namespace GeoNetDesign.Planning.App;

/// <summary>The chains that the product has.</summary>
internal static class ChainCatalogue
{
    public static IReadOnlyList<Chain> All { get; } =
    [new BackboneChain(), new MetroChain(), new FtthChain(), new AccessChain()];

    public static Chain Named(string name)
    {
        if (All.FirstOrDefault(chain => chain.Name == name) is { } named)
            return named;
        string names = string.Join(", ", All.Select(chain => chain.Name));
        throw new InputException($"There is no chain called '{name}'. Choose {names}.");
    }
}
