using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Coordinates;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Planning.Chains;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Storage;

namespace GeoNetDesign.Planning.App.Library;

/// <summary>A request as a chain's job, and as the flags that would make the same design.</summary>
internal sealed class Order
{
    public Order(DesignRequest request)
    {
        Chain = Chain.Named(request.Chain);
        var crs = request.Crs is null
            ? null
            : CrsTable.ByCode(request.Crs)
                ?? throw new InputException(
                    $"Crs is \"{request.Crs}\": expected the code of a known system, such as EPSG:25832."
                );
        var roles = Chain
            .Files.Select(file => (file.Role, file.GeometryKind))
            .Concat(DesignJob.PlantRoles.Select(role => (role, GeometryKind.Either)))
            .ToDictionary();
        InputSource Source(string role, string path, GeometryKind wanted) =>
            InputSource.Of(path, new ReadOptions(role, wanted) { DefaultCrs = crs });
        var files = request
            .Files.Select(file =>
                Source(
                    file.Role,
                    file.Path,
                    roles.TryGetValue(file.Role, out var wanted)
                        ? wanted
                        : throw new InputException(
                            $"A {Chain.Name} design takes no file as '{file.Role}'. Choose from {string.Join(", ", roles.Keys)}."
                        )
                )
            )
            .ToLookup(source => DesignJob.PlantRoles.Contains(source.Options.Role));
        if (
            files[false].CountBy(source => source.Options.Role).FirstOrDefault(role => role.Value > 1).Key is
            { } repeated
        )
            throw new InputException($"Only one file can be given as '{repeated}'. Merge them.");
        Job = new(
            Source("roads", request.Roads, GeometryKind.Lines),
            Source("sites", request.Sites, GeometryKind.Places),
            SettingsFile.Parse(request.Settings, "Settings", Chain.Defaults)
        )
        {
            Hubs = [.. request.Hubs],
            Files = files[false].ToDictionary(source => source.Options.Role),
            Plant = files[true].ToLookup(source => source.Options.Role),
            Method = request.Method,
        };

        (string Flag, string? Value)[] values =
        [
            .. request.Hubs.Select(hub => ("hub", (string?)hub)),
            ("crs", request.Crs),
            ("method", request.Method),
            ("seed", $"{request.Seed}"),
            ("time-limit", request.TimeLimit is { } limit ? $"{Math.Max(0, limit.TotalSeconds):0.###}s" : null),
        ];
        Flags =
        [
            .. request
                .Files.Prepend(("sites", request.Sites))
                .Prepend(("roads", request.Roads))
                .Select(file => new RecordedFlag(
                    $"--{file.Item1}",
                    file.Item2.Length > 0 ? Path.GetFullPath(file.Item2) : "",
                    IsPath: true
                )),
            .. values
                .Where(each => each.Value is not null)
                .Select(each => new RecordedFlag($"--{each.Flag}", each.Value!, IsPath: false)),
        ];
    }

    public Chain Chain { get; }

    public DesignJob Job { get; }

    public IReadOnlyList<RecordedFlag> Flags { get; }
}
