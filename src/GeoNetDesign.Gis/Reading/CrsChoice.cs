using GeoNetDesign.Gis.Coordinates;
using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Reading;

/// <summary>
/// Settles a layer's coordinate system. It is the first there is of: the one that the user gave for this layer, the
/// one that the layer states, the user's default, and WGS 84 if the coordinates look like degrees.
/// </summary>
internal static class CrsChoice
{
    /// <summary>The layer with its <see cref="SourceLayer.Crs"/>, and a note or warning if that was assumed.</summary>
    public static SourceLayer Apply(SourceLayer layer, ReadOptions options, CoordinateSample sample)
    {
        if (options.Crs is not null)
            return layer with { Crs = options.Crs };
        if (layer.StatedCrs is not null)
            return layer with { Crs = ParseStated(layer.StatedCrs, layer, options) };

        bool isInDegrees = sample.LooksLikeDegrees || sample.LooksLikeSwappedDegrees;
        if (options.DefaultCrs is { } fallback && (fallback.IsGeographic || !isInDegrees))
            return AssumeDefault(layer, fallback);
        if (isInDegrees)
            return AssumeWgs84(layer, options);
        throw new InputException(
            $"{layer.Name} states no coordinate system, and coordinates such as {sample.Example} are not degrees. "
                + "Give its system with --crs EPSG:N."
        );
    }

    private static SourceLayer AssumeDefault(SourceLayer layer, CrsDefinition crs)
    {
        string note = $"{layer.Name} states no coordinate system and was read as {crs}.";
        return layer with { Crs = crs, Notes = [.. layer.Notes, note] };
    }

    private static SourceLayer AssumeWgs84(SourceLayer layer, ReadOptions options)
    {
        if (!layer.ShouldStateCrs)
            return layer with { Crs = CrsDefinition.Wgs84 };
        string warning =
            $"{layer.Name} states no coordinate system. Its coordinates look like degrees and were read as WGS 84; "
            + $"if they are not, give {options.CrsFlag} EPSG:N.";
        return layer with { Crs = CrsDefinition.Wgs84, Warnings = [.. layer.Warnings, warning] };
    }

    private static CrsDefinition ParseStated(string stated, SourceLayer layer, ReadOptions options)
    {
        try
        {
            return ParseWktOrCode(stated);
        }
        catch (FormatException error)
        {
            throw new CrsRefusal(
                $"{layer.Name} states a coordinate system that cannot be understood: {error.Message}. "
                    + $"Give it with {options.CrsFlag} EPSG:N.",
                crs: null
            );
        }
    }

    private static CrsDefinition ParseWktOrCode(string text)
    {
        if (text.AsSpan().ContainsAny('[', '('))
            return WktCrs.Read(text);
        if (CrsTable.ByCode(text) is { } listed)
            return listed;
        string firstLine = text.Trim().Split('\n')[0].Trim();
        throw new FormatException($"'{firstLine}' is no known code");
    }
}
