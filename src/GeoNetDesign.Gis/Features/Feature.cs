using System.Globalization;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Features;

/// <summary>One record of a file. <see cref="Number"/> is how a user finds it there, counted from 1.</summary>
internal sealed record Feature(long Number, Part[] Parts, FieldValue[] Values)
{
    /// <summary>Why the record has no geometry, if it had one that could not be read.</summary>
    public string? Fault { get; init; }

    public object? this[string? field]
    {
        get
        {
            foreach (var value in Values)
            {
                if (value.Field == field)
                    return value.Value;
            }
            return null;
        }
    }

    public static string ToText(object? value) =>
        value switch
        {
            true => "true",
            false => "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>The value as trimmed text; empty if there is none.</summary>
    public string Text(string? field) => ToText(this[field]).Trim();
}
