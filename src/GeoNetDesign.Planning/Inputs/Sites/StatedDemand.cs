using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Conventions;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>
/// Reads the demand that a layer's records state. It tells which unit it took, since a wrong one is a thousand times
/// wrong.
/// </summary>
internal sealed class StatedDemand
{
    // One value of so many times the suspicious median gives the unit away too.
    private const double SuspiciousLargestInMedians = 20;

    private readonly LayerColumns columns;
    private readonly DemandUnit unit;
    private readonly Findings findings;
    private readonly List<string> columnNames = [];

    /// <param name="columns">The layer's.</param>
    /// <param name="named">The column that the user named, if any.</param>
    /// <param name="unit">What demand means to the chain.</param>
    /// <param name="findings">Is told what was read.</param>
    public StatedDemand(LayerColumns columns, Column? named, DemandUnit unit, Findings findings)
    {
        this.columns = columns;
        this.unit = unit;
        this.findings = findings;
        Values = new double?[columns.Layer.Features.Count];

        var own = named is null ? Guess() : AsNumbers(named).Require(findings);
        if (own is not null)
            Fill(own);
        if (!unit.IsOneForEachFlat)
            return;

        // Outside OpenStreetMap, a shapefile's building_f may as well have been the footprint or the floors.
        bool IsSure(Column column) =>
            columns.Convention.HasFreeTags
            || !ColumnFinder.MayBeCut(column.Name)
            || Spelling.Plain(column.Name) == "unitcount";

        foreach (
            var flats in columns
                .Guessed(Meaning.Flats)
                .Where(column => IsSure(column) && !columnNames.Contains(column.Name))
        )
            Fill(AsNumbers(flats).WarnOfSpoilt(findings));
    }

    /// <summary>For each feature, in the chain's unit. Null where it states none.</summary>
    public double?[] Values { get; }

    /// <summary>The columns that were read, as in "'homes' or 'building:flats'". Null if there is none.</summary>
    public string? Source =>
        columnNames.Count == 0 ? null : string.Join(" or ", columnNames.Select(name => $"'{name}'"));

    private NumberColumn AsNumbers(Column column)
    {
        double scale = unit.UnitStatedBy(column.Name)?.Size ?? 1;
        return new NumberColumn(columns.Layer, column, DemandUnit.LargestDemand / scale);
    }

    /// <summary>
    /// The first column with a usual name that fits. One that is named after the unit can mean nothing else.
    /// </summary>
    private NumberColumn? Guess()
    {
        foreach (var column in unit.UsualFields.Select(columns.Filled).OfType<Column>().DistinctBy(each => each.Name))
        {
            bool isNamedAfterUnit = Spelling.Plain(column.Name) == Spelling.Plain(unit.Name);
            if (!isNamedAfterUnit && columns.IsStrayTag(column))
                continue;

            var numbers = AsNumbers(column);
            bool isSurelyMeant = !columns.Convention.HasFreeTags && (isNamedAfterUnit || numbers.HoldsNumbers);
            if (numbers.Fits || isSurelyMeant)
                return numbers.Require(findings);

            findings.Warn($"{numbers.Complaint()} As most are not, it is not taken for the {unit.Name}.");
        }
        return null;
    }

    /// <summary>Gives the records that have no demand yet that of a column.</summary>
    private void Fill(NumberColumn numbers)
    {
        columnNames.Add(numbers.Name);
        var stated = unit.UnitStatedBy(numbers.Name);
        List<double> ascending = [];
        foreach (var (i, feature) in columns.Layer.Features.Index())
        {
            if (numbers.Read(feature) * (stated?.Size ?? 1) is not { } demand)
                continue;
            Values[i] ??= demand;
            ascending.Add(demand);
        }
        if (ascending.Count == 0)
            return;

        ascending.Sort();
        NoteRange(numbers.Name, stated?.Name ?? unit.Name, ascending);
        if (stated is null && FindSuspicion(numbers.Name, ascending) is { } suspicion)
        {
            findings.Warn(
                $"{columns.Layer.Name}: '{numbers.Name}' names no unit, and {suspicion}. "
                    + $"If they are {unit.StatedUnits[0].Name}, put that in its name."
            );
        }
    }

    private void NoteRange(string field, string fieldUnit, List<double> ascending)
    {
        string range = $"{ascending[0]:0.######} to {ascending[^1]:0.######} {unit.Name}";
        int emptyCount = Values.Length - ascending.Count;
        string empty = emptyCount > 0 ? $"; it is empty in {emptyCount:N0} of the records" : "";
        findings.Note(
            $"{columns.Layer.Name}: '{field}' is read as {fieldUnit}, which makes demands of {range}{empty}."
        );
    }

    private string? FindSuspicion(string field, List<double> ascending)
    {
        if (unit.StatedUnits.Length == 0)
            return null;

        double median = ascending[ascending.Count / 2];
        if (median >= unit.SuspiciousMedian)
            return $"half its values are {median:0.#} {unit.Name} or more";
        if (ascending[^1] >= SuspiciousLargestInMedians * unit.SuspiciousMedian)
            return $"its values go up to {ascending[^1]:N0} {unit.Name}";

        bool isCut = ColumnFinder.MayBeCut(field) && !unit.UsualFields.Contains(field.ToLowerInvariant());
        return isCut ? $"a shapefile may have cut that off, so its values are taken as {unit.Name}" : null;
    }
}
