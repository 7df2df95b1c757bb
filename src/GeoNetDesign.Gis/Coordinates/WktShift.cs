using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>Reads the shift to WGS 84 that a coordinate system's well-known text brings along.</summary>
internal static class WktShift
{
    private const int TranslationsOnly = 3;
    private const int FirstRotation = 3;
    private const int Scale = 6;

    private static readonly string[] ParameterNames =
    [
        "xaxistranslation",
        "yaxistranslation",
        "zaxistranslation",
        "xaxisrotation",
        "yaxisrotation",
        "zaxisrotation",
        "scaledifference",
    ];

    /// <summary>From the TOWGS84 of a datum in WKT 1. Null if it has none.</summary>
    public static DatumShift? ReadToWgs84(WktNode datum)
    {
        var given = datum.Child("TOWGS84")?.Numbers;
        if (given is not { Count: TranslationsOnly or DatumShift.ParameterCount })
            return null;

        double[] parameters = [.. given];
        Array.Resize(ref parameters, DatumShift.ParameterCount);
        return new DatumShift(AccuracyMetres: 0, AreaOfUse.World, parameters);
    }

    /// <summary>
    /// From a BOUNDCRS in WKT 2. Null unless it is a Helmert shift, to WGS 84 or a datum as good as that.
    /// </summary>
    public static DatumShift? ReadBound(WktNode bound)
    {
        var transformation = bound.Child("ABRIDGEDTRANSFORMATION");
        var target = bound.Child("TARGETCRS")?.Find("ELLIPSOID", "SPHEROID");
        if (
            transformation is null
            || target is null
            || !new Ellipsoid(target.Number(), target.Number(1)).IsLike(Ellipsoid.Wgs84)
        )
            return null;

        double[] parameters = new double[DatumShift.ParameterCount];
        var given = transformation.Children("PARAMETER").ToList();
        foreach (var parameter in given)
        {
            int position = Array.IndexOf(ParameterNames, Spelling.Plain(parameter.Name));
            if (position < 0)
                return null;

            // The scale is given as a factor near 1, and kept in parts per million.
            parameters[position] = position == Scale ? (parameter.Number() - 1) * 1e6 : parameter.Number();
        }

        // This convention turns the axes, and ours turns the position.
        string method = Spelling.Plain(transformation.Child("METHOD")?.Name ?? "");
        if (method.StartsWith("coordinateframe", StringComparison.Ordinal))
        {
            for (int rotation = FirstRotation; rotation < Scale; rotation++)
                parameters[rotation] = -parameters[rotation];
        }
        return given.Count >= TranslationsOnly ? new DatumShift(AccuracyMetres: 0, AreaOfUse.World, parameters) : null;
    }
}
