using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Inputs.Conventions;

/// <summary>
/// Reads a column as numbers from 0 up to a limit. A few values that are no such number count as empty, with a warning.
/// If most are none, it is the wrong column.
/// </summary>
internal sealed class NumberColumn
{
    private const int MostRecordsListed = 5;

    private readonly SourceLayer layer;
    private readonly Column column;
    private readonly double most;
    private readonly NumberStyle style;
    private readonly List<Feature> spoilt = [];
    private readonly int filledCount;

    public NumberColumn(SourceLayer layer, Column column, double most)
    {
        this.layer = layer;
        this.column = column;
        this.most = most;

        var shown = NumberStyle.ShownBy(layer.Features.Select(column.Value));
        style = shown.DecimalMark is null ? layer.Numbers : shown;
        foreach (var feature in layer.Features.Where(feature => column.Code(feature).Length > 0))
        {
            filledCount++;
            if (!style.IsAmbiguous(column.Value(feature)) && Read(feature) is null)
                spoilt.Add(feature);
        }
    }

    /// <summary>Whether at least half of its values are such numbers.</summary>
    public bool Fits => 2 * spoilt.Count <= filledCount;

    /// <summary>Whether most of its values are numbers, within the limits or not.</summary>
    public bool HoldsNumbers => 2 * spoilt.Count(feature => style.Read(column.Value(feature)) is null) <= filledCount;

    public string Name => column.Name;

    /// <summary>Null where the value is empty, or no such number.</summary>
    /// <exception cref="InputException">It could be either of two numbers.</exception>
    public double? Read(Feature feature)
    {
        object? value = column.Value(feature);
        if (style.IsAmbiguous(value))
        {
            throw new InputException(
                $"{layer.Describe(feature)}: {column.Name} is '{column.Text(feature)}', "
                    + "which may be a decimal or thousands. "
                    + "Write it without a thousands separator, and not with just three decimals."
            );
        }

        double? number = style.Read(value);
        return number >= 0 && number <= most ? number : null;
    }

    /// <summary>Refuses a column that does not fit, and warns of the spoilt values of one that does.</summary>
    public NumberColumn Require(Findings findings)
    {
        if (!Fits)
            throw new InputException($"{Complaint()} Correct it or leave it empty.");
        return WarnOfSpoilt(findings);
    }

    public NumberColumn WarnOfSpoilt(Findings findings)
    {
        if (spoilt.Count == 0)
            return this;

        string numbers = Spelling.List(spoilt.Skip(1).Select(feature => feature.Number), MostRecordsListed);
        string others = spoilt.Count > 1 ? $", as in {spoilt.Count - 1:N0} more ({numbers})" : "";
        findings.Warn($"{Complaint()} It is taken as empty{others}. Correct it if that is wrong.");
        return this;
    }

    private string Quoted(Feature feature) =>
        style.Read(column.Value(feature)) is null ? $"'{column.Text(feature)}'" : column.Text(feature);

    /// <summary>What is wrong with the first of the spoilt records, as a sentence.</summary>
    public string Complaint() =>
        $"{layer.Describe(spoilt[0])}: {column.Name} is {Quoted(spoilt[0])}, "
        + $"which is not a number from 0 to {most:N0}.";
}
