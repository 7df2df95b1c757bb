using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Searching.Coverage;

/// <summary>What a <see cref="CoverageSearch{TDesign}"/> needs of a chain.</summary>
internal interface ICoverageChain<TDesign>
{
    /// <summary>Designs for all sites but some, given by their positions with the reasons.</summary>
    TDesign Design(IReadOnlyDictionary<int, string> leftOut);

    /// <summary>Its network, less what earlier phases have paid for.</summary>
    Network NetworkOf(TDesign design);

    CoverageModel Describe(TDesign forAll);

    /// <summary>
    /// The same model, as it looks from a design for some of its sites.
    /// </summary>
    CoverageModel Refit(CoverageModel model, TDesign forSome) => model;
}
