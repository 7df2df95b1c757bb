using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Costing;

namespace GeoNetDesign.Planning.Chains.Access;

/// <summary>The parts of an access network's features.</summary>
internal static class AccessBill
{
    public static Pricing Of(SettingValues settings)
    {
        var levels = AccessSettings.LevelsOf(settings);
        BillItem[] Cable(Row row, string name, Medium? level) =>
            [
                BillItem.Metres(
                    $"Level {name}",
                    $"Route for {name}, by priced length",
                    row.Number("priced_m"),
                    level?.FixedPerMetre
                ),
                BillItem.Metres(
                    $"Level {name}",
                    $"Line in {name}",
                    row.Number("length_m") * row.Number("flow"),
                    level?.LinePerMetre
                ) with
                {
                    Rank = 1,
                },
                new(
                    $"Level {name}",
                    $"Ducts, crossings and roads with a price of their own, for {name}",
                    "money",
                    row.Number("tolls"),
                    1
                )
                {
                    Rank = 2,
                },
            ];
        return (layer, row) =>
            layer switch
            {
                "cables" => Cable(
                    row,
                    row.Text("level"),
                    levels.FirstOrDefault(level => level.Name == row.Text("level"))
                ),
                "concentrators" =>
                [
                    BillItem.Housing(
                        "Concentrators",
                        row.Text("level") == levels[0].Name
                            ? "Use of an exchange"
                            : $"Concentrator to {row.Text("level")}",
                        row
                    ),
                ],
                _ => [],
            };
    }
}
