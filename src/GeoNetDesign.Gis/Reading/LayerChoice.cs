using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Reading;

/// <summary>
/// Picks the layer that the user named, or that a known layout has for the role, or else the only one that fits.
/// </summary>
internal sealed class LayerChoice(string file, List<AvailableLayer> layers, ReadOptions options)
{
    private const int MaxListedLayers = 40;

    public AvailableLayer Choose()
    {
        if (layers.Count == 0)
            throw new InputException($"{file} has no layer with geometry. Export it again.");
        if (options.Layer is not null)
            return ChooseByName(options.Layer);
        return layers.Count == 1 ? layers[0] : ChooseByKind();
    }

    private AvailableLayer ChooseByName(string name)
    {
        // A layer in an archive answers to its path, its file name, or its file name without the extension.
        var matches = LayersCalled(name, path => path);
        if (matches.Count == 0)
            matches = LayersCalled(name, path => Path.GetFileName(path));
        if (matches.Count == 0)
            matches = LayersCalled(name, path => Path.GetFileNameWithoutExtension(path));
        if (matches.Count == 1)
            return matches[0];

        string problem = matches.Count == 0 ? "no layer" : "several layers";
        string choices = Describe(matches.Count == 0 ? layers : matches);
        throw new InputException($"{file} has {problem} called '{name}'. Give {options.LayerFlag} one of: {choices}.");
    }

    private List<AvailableLayer> LayersCalled(string name, Func<string, string> shorten) =>
        layers.FindAll(layer => shorten(layer.Name).Equals(name, StringComparison.OrdinalIgnoreCase));

    private AvailableLayer ChooseByKind()
    {
        var wanted = WantedKind();
        if (KnownLayouts.Find(layers, wanted, options.Role) is { } known)
            return known;

        // A table beside a shapefile is most often its code list, so layers that are known to fit come first.
        var fitting = layers.FindAll(layer => !layer.OnlyByName && Fits(layer.Kind, wanted));
        if (fitting.Count == 0 || wanted is GeometryKind.Places or GeometryKind.Either)
            fitting.AddRange(layers.Where(layer => layer is { Kind: null, OnlyByName: false }));
        if (fitting.Count != 1)
            throw NoSingleFit(fitting, wanted);
        return fitting[0];
    }

    private GeometryKind WantedKind()
    {
        if (options.GeometryKind != GeometryKind.Anything)
            return options.GeometryKind;
        bool hasLines = layers.Exists(layer => layer.Kind == GeometryKind.Lines);
        return hasLines ? GeometryKind.Lines : GeometryKind.Places;
    }

    private static bool Fits(GeometryKind? kind, GeometryKind wanted) =>
        kind == wanted || (wanted == GeometryKind.Either && kind is GeometryKind.Lines or GeometryKind.Places);

    private InputException NoSingleFit(List<AvailableLayer> fitting, GeometryKind wanted)
    {
        string problem = fitting.Count == 0 ? "no layer that looks like" : "several layers that could be";
        string choices = Describe(fitting.Count == 0 ? layers : fitting);
        string message = $"{file} has {problem} the {options.Role}. Choose one with {options.LayerFlag}: {choices}.";
        if (wanted == GeometryKind.Either)
            message += $" For several, repeat --{options.Role} with \"FILE|layername=NAME\".";
        return new InputException(message);
    }

    private static string Describe(List<AvailableLayer> choices) =>
        Spelling.List(choices.Select(NameWithKind), MaxListedLayers);

    private static string NameWithKind(AvailableLayer layer) =>
        layer.Kind switch
        {
            GeometryKind.Lines => $"'{layer.Name}' (lines)",
            GeometryKind.Places => $"'{layer.Name}' (places)",
            _ => $"'{layer.Name}'",
        };
}
