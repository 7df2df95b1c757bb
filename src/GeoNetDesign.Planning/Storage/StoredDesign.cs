using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Storage;

/// <summary>A design as it lies in its folder, edited or not.</summary>
/// <param name="Folder">Its place, summary and chain.</param>
/// <param name="Design">All that could be read of it.</param>
/// <param name="Unreadable">The features that are left out and the values that are taken as empty.</param>
/// <param name="UnknownWords">
/// The fields such as a trench's kind that hold none of their words, and are taken as empty.
/// </param>
/// <param name="ReadBill">Reads a table of the bill, which only checking needs. Null if it was not stored.</param>
internal sealed record StoredDesign(
    DesignFolder Folder,
    Design Design,
    IReadOnlyList<Violation> Unreadable,
    IReadOnlyList<Violation> UnknownWords,
    Func<LayerSchema, IEnumerable<Feature>?> ReadBill
)
{
    public DesignCheck Check()
    {
        var check = DesignCheck.Run(Design, [.. Unreadable, .. UnknownWords], Folder.Chain);
        var stale = StoredTotals.Check(Design, Folder.Chain.Pricing(Design.Settings), Folder.Summary, ReadBill);
        return check with { Violations = [.. check.Violations, .. stale] };
    }

    /// <summary>For building on a design or comparing it, which must not be done with a part of it missing.</summary>
    public Design RequireWhole(Findings findings)
    {
        const string Remedy = "Correct it; `geonet check` lists all such faults.";
        if (Unreadable.Count > 0)
            throw new InputException($"{Folder.Given}: {Unreadable[0]}. {Remedy}");

        // Format 1 let any word pass, so such a design must still open.
        if (UnknownWords.Count > 0)
            findings.Warn($"{Folder.Given}: {UnknownWords[0]}. It is read as if the field were empty. {Remedy}");
        return Design;
    }
}
