using System.CommandLine;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Storage;

namespace GeoNetDesign.Cli;

/// <summary>A command, with what <c>geonet describe</c> tells of it beyond its help.</summary>
internal abstract class GeonetCommand(string name, string purpose) : Command(name, purpose)
{
    /// <summary>The settings that <c>--settings</c> may change, if it takes that flag.</summary>
    public SettingValues? Defaults { get; set; }

    /// <summary>The flags that stand for one setting each.</summary>
    public OrderedDictionary<Option, Setting> Shortcuts { get; } = [];

    /// <summary>The flags and arguments that name GIS files.</summary>
    public Dictionary<Symbol, FileUse> Files { get; } = [];

    /// <summary>The layers that it writes, if they are no design.</summary>
    public virtual MapFiles? Writes => null;
}
