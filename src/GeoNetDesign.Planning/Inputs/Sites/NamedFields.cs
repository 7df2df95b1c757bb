using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Conventions;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>Finds the fields of the sites that the settings name. One of the files of sites must have each.</summary>
/// <param name="settings">Name the fields.</param>
/// <param name="siteLayers">Every layer of sites. A file of hubs is none of them, and need have no such field.</param>
internal sealed class NamedFields(SettingValues settings, IReadOnlyList<LayerColumns> siteLayers)
{
    /// <summary>Null if the setting names none, or this layer lacks it.</summary>
    /// <exception cref="InputException">No layer of sites has it.</exception>
    public Column? Find(Setting<string> setting, LayerColumns columns)
    {
        string name = settings.Get(setting);
        if (name.Length == 0)
            return null;
        if (columns.Filled(name) is { } column)
            return column;

        bool mayLackIt = !siteLayers.Contains(columns) || siteLayers.Any(other => other.Filled(name) is not null);
        if (mayLackIt)
            return null;

        string field = columns.Layer.ResolveField(name, settings.SourceOf(setting))!;
        return new Column(field, feature => feature[field]);
    }
}
