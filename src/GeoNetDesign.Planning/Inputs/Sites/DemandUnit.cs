using System.Text.RegularExpressions;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>What demand is counted in, the usual names of a field for it, and the units that such a name may state.</summary>
/// <param name="Name">The chain's unit.</param>
/// <param name="UsualFields">Without case or punctuation, the likeliest first.</param>
/// <param name="Stated">For each unit, how a field's name shows it and how much of the chain's unit it is.</param>
/// <param name="Suspicious">A typical demand this high, in a field that states no unit, is probably in a smaller one.</param>
internal sealed record DemandUnit(
    string Name,
    string[] UsualFields,
    (string Name, Regex InName, double Size)[] Stated,
    double Suspicious
)
{
    private const double Largest = 1e6;

    /// <summary>Things that are counted, and so have no other unit.</summary>
    public static DemandUnit Counted(string name, params string[] usualFields) =>
        new(name, usualFields, [], double.PositiveInfinity);

    /// <summary>Each feature's demand, null where it is empty. It tells which unit it took, since a wrong one is a thousand times wrong.</summary>
    public double?[] Read(SourceLayer layer, string? field, Findings findings)
    {
        if (field is null)
            return new double?[layer.Features.Count];
        var numberOf = layer.NumbersIn(field);
        var stated = Stated.Where(unit => unit.InName.IsMatch(field)).ToList();
        var (unit, size) = stated is [var first, ..] ? (first.Name, first.Size) : (Name, 1);
        double?[] demands =
        [
            .. layer.Features.Select(feature =>
                numberOf(feature) * size is var demand && !(demand < 0 || demand > Largest)
                    ? demand
                    : throw new InputException(
                        $"{layer.Where(feature)}: {field} is {feature.Text(field)}. A demand must be from 0 to {Largest:N0} {Name}; check the field and its unit."
                    )
            ),
        ];

        var given = demands.OfType<double>().Order().ToList();
        if (given.Count == 0)
            return demands;
        findings.Note(
            $"{layer.Name}: '{field}' is read as {unit}, which makes demands of {given[0]:0.######} to {given[^1]:0.######} {Name}"
                + (
                    given.Count < demands.Length
                        ? $"; it is empty in {demands.Length - given.Count:N0} of the records."
                        : "."
                )
        );
        if (stated.Count == 0 && given[given.Count / 2] >= Suspicious)
            findings.Warn(
                $"{layer.Name}: '{field}' names no unit, and half its values are {given[given.Count / 2]:0.#} {Name} or more. If they are {Stated[0].Name}, put that in its name."
            );
        return demands;
    }
}
