using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>
/// What demand is counted in, the usual names of its field, and the units that such a name may state.
/// </summary>
/// <param name="Name">The chain's unit.</param>
/// <param name="UsualFields">The names without case or punctuation, the likeliest first.</param>
/// <param name="StatedUnits">The other units that a field's name may state.</param>
/// <param name="SuspiciousMedian">
/// A median this high, in a field that states no unit, is probably in a smaller unit.
/// </param>
internal sealed record DemandUnit(string Name, string[] UsualFields, StatedUnit[] StatedUnits, double SuspiciousMedian)
{
    private const double LargestDemand = 1e6;

    /// <summary>Things that are counted, and so have no other unit.</summary>
    public static DemandUnit Counted(string name, params string[] usualFields) =>
        new(name, usualFields, StatedUnits: [], SuspiciousMedian: double.PositiveInfinity);

    /// <summary>
    /// Reads each feature's demand, which is null where it is empty. It tells which unit it took, since a wrong one is
    /// a thousand times wrong.
    /// </summary>
    public double?[] Read(SourceLayer layer, string? field, Findings findings)
    {
        if (field is null)
            return new double?[layer.Features.Count];
        int stated = Array.FindIndex(StatedUnits, unit => unit.InName.IsMatch(field));
        bool statesUnit = stated >= 0;
        double?[] demands = ReadScaled(layer, field, scale: statesUnit ? StatedUnits[stated].Size : 1);

        var ascending = demands.OfType<double>().Order().ToList();
        if (ascending.Count == 0)
            return demands;
        NoteRange(layer, field, statesUnit ? StatedUnits[stated].Name : Name, ascending, findings);
        if (!statesUnit)
            WarnIfSuspicious(layer, field, median: ascending[ascending.Count / 2], findings);
        return demands;
    }

    private double?[] ReadScaled(SourceLayer layer, string field, double scale)
    {
        var readNumber = layer.NumberReader(field);
        double?[] demands = new double?[layer.Features.Count];
        foreach (var (i, feature) in layer.Features.Index())
        {
            demands[i] = readNumber(feature) * scale;
            if (demands[i] is < 0 or > LargestDemand)
            {
                throw new InputException(
                    $"{layer.Describe(feature)}: {field} is {feature.Text(field)}. "
                        + $"A demand must be from 0 to {LargestDemand:N0} {Name}; check the field and its unit."
                );
            }
        }
        return demands;
    }

    private void NoteRange(SourceLayer layer, string field, string fieldUnit, List<double> ascending, Findings findings)
    {
        string range = $"{ascending[0]:0.######} to {ascending[^1]:0.######} {Name}";
        int emptyCount = layer.Features.Count - ascending.Count;
        string empty = emptyCount > 0 ? $"; it is empty in {emptyCount:N0} of the records" : "";
        findings.Note($"{layer.Name}: '{field}' is read as {fieldUnit}, which makes demands of {range}{empty}.");
    }

    private void WarnIfSuspicious(SourceLayer layer, string field, double median, Findings findings)
    {
        if (median >= SuspiciousMedian)
        {
            findings.Warn(
                $"{layer.Name}: '{field}' names no unit, and half its values are {median:0.#} {Name} or more. "
                    + $"If they are {StatedUnits[0].Name}, put that in its name."
            );
        }
    }
}
