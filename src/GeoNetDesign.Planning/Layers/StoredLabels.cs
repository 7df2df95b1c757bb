using System.Globalization;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Layers;

/// <summary>
/// Writes and reads a chain's <c>reused</c> field, as in "1 × Cabinet; 15 × Splitter, 1 to 32". An item without a
/// <see cref="StoredLabel"/> is stored by its code, so a new item needs no entry here.
/// </summary>
/// <param name="labels">The first that fits is taken.</param>
internal sealed class StoredLabels(params IReadOnlyList<StoredLabel> labels)
{
    private const string Times = " × ";
    private const string Separator = "; ";

    /// <summary>Null if nothing is reused.</summary>
    public string? Write(IReadOnlyList<ReusedPart> parts) =>
        parts.Count == 0 ? null : string.Join(Separator, parts.Select(WriteEntry));

    /// <summary>An entry without a positive quantity counts for nothing, so its part is paid in full.</summary>
    public IReadOnlyList<ReusedPart> Read(string text)
    {
        if (text.Length == 0)
            return [];

        List<ReusedPart> parts = [];
        foreach (string entry in text.Split(Separator))
        {
            string[] halves = entry.Split(Times, 2);
            if (double.TryParse(halves[0], CultureInfo.InvariantCulture, out double quantity) && quantity > 0)
                parts.Add(new ReusedPart(ReadCode(halves[^1]), quantity));
        }
        return parts;
    }

    private string WriteEntry(ReusedPart part)
    {
        // A variant may be a name of the planner's. It never has a comma, so one can stand in for a semicolon.
        var code = part.Code.Typed(part.Code.Variant.Replace(';', ','));
        string? label = labels.Select(stored => stored.Write(code)).FirstOrDefault(words => words is not null);
        return FormattableString.Invariant($"{part.Quantity:0.###}{Times}{label ?? code.ToString()}");
    }

    private CostCode ReadCode(string label)
    {
        var labelled = labels.Select(stored => stored.Read(label)).FirstOrDefault(code => code is not null);
        var code = labelled ?? CostCode.Parse(label);
        return code.Typed(code.Variant.Replace(',', ';'));
    }
}
