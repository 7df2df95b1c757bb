using GeoNetDesign.Planning.Checking.Comparing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.App;

/// <summary>Opens the design folders of any chain.</summary>
internal static class StoredDesigns
{
    /// <summary>Reads the summary and the settings alone.</summary>
    public static DesignFolder Open(string path) => new(path, ChainCatalogue.All);

    /// <summary>Reads all that can be read, for checking.</summary>
    public static StoredDesign Read(string path, Findings findings, SearchBudget budget) =>
        DesignReader.Read(Open(path), findings, budget);

    /// <summary>Reads a design to build on, and refuses one of which a part cannot be read.</summary>
    public static EarlierDesign ReadEarlier(string path, Findings findings, SearchBudget budget)
    {
        var stored = Read(path, findings, budget);
        return new EarlierDesign(stored.Folder.Path, stored.Folder.SummaryPath, stored.RequireWhole(findings))
        {
            Summary = stored.Folder.Summary,
            DesignedCost = stored.Folder.DesignedCost,
        };
    }

    /// <summary>Each design counts as it measures, at its own prices.</summary>
    public static Comparison Compare(EarlierDesign a, EarlierDesign b, Findings findings) =>
        new(Measure(a.Design), Measure(b.Design), findings);

    private static PricedDesign Measure(Design design) =>
        PricedDesign.Measure(design, ChainCatalogue.Named(design.Chain));
}
