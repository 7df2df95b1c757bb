using System.Text.Json.Nodes;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Storage;

namespace GeoNetDesign.Planning.App.Describing;

/// <summary>Settings as <c>geonet describe</c> lists them.</summary>
internal static class SettingJson
{
    public static JsonArray Write(SettingValues defaults) => [.. defaults.Declared.Select(WriteSetting)];

    private static JsonObject WriteSetting(Setting setting)
    {
        var json = new JsonObject { ["key"] = setting.Key };
        AddDomain(json, setting.Domain);
        json["default"] = Json.From(setting.Default);
        if (setting.Domain.Type == SettingType.Length)
            json["default_m"] = Units.ParseLength((string)setting.Default);
        json["help"] = setting.Help;
        return json;
    }

    private static JsonObject WriteColumn(string name, SettingDomain domain)
    {
        var json = new JsonObject { ["name"] = name };
        AddDomain(json, domain);
        return json;
    }

    private static void AddDomain(JsonObject json, SettingDomain domain)
    {
        json["type"] = Word(domain.Type);
        if (domain.Least is { } least)
            json["least"] = least;
        if (domain.Most is { } most)
            json["most"] = most;
        if (domain.Choices.Count > 0)
            json["choices"] = Json.From(domain.Choices);
        if (domain.Columns.Count > 0)
            json["columns"] = Json.From(domain.Columns.Select(column => WriteColumn(column.Key, column.Value)));
    }

    private static string Word(SettingType type) =>
        type switch
        {
            SettingType.Number => "number",
            SettingType.Integer => "integer",
            SettingType.Length => "length",
            SettingType.Text => "text",
            SettingType.Boolean => "boolean",
            SettingType.Choice => "choice",
            SettingType.Texts => "texts",
            SettingType.Numbers => "numbers",
            SettingType.Catalogue => "catalogue",
        };
}
