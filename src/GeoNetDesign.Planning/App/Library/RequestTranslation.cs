using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Coordinates;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.Gdal;
using GeoNetDesign.Planning.Chains;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Storage;

namespace GeoNetDesign.Planning.App.Library;

/// <summary>
/// Turns a library caller's request into a chain's job, and into the flags that would make the same design.
/// </summary>
internal static class RequestTranslation
{
    public static DesignJob ToJob(DesignRequest request, Chain chain)
    {
        var crs = request.Crs is null ? null : FindCrs(request.Crs);
        InputSource Source(string role, string path, GeometryKind geometry) =>
            InputSource.Parse(path, new ReadOptions(role, geometry) { DefaultCrs = crs });

        var files = request.Files.Select(file => Source(file.Role, file.Path, GeometryOf(file.Role, chain))).ToList();
        var plantFiles = files.Where(IsPlant).ToLookup(source => source.Options.Role);
        var singleFiles = OnePerRole(files.Where(source => !IsPlant(source) && !IsRoadsOrSites(source)));

        var roads = Source(FileRoles.Roads, request.Roads, GeometryKind.Lines);
        var sites = Source(FileRoles.Sites, request.Sites, GeometryKind.Places);
        var settings = SettingsFile.Parse(request.Settings, "Settings", chain.Description.Defaults);
        var more = files.ToLookup(source => source.Options.Role);
        return new DesignJob([roads, .. more[FileRoles.Roads]], [sites, .. more[FileRoles.Sites]], settings)
        {
            Hubs = [.. request.Hubs],
            Files = singleFiles,
            Plant = plantFiles,
            Method = request.Method,
        };
    }

    public static RecordedRun ToRecordedRun(DesignRequest request)
    {
        List<RecordedFlag> flags = [PathFlag(FileRoles.Roads, request.Roads), PathFlag(FileRoles.Sites, request.Sites)];
        flags.AddRange(request.Files.Select(file => PathFlag(file.Role, file.Path)));

        void Add(string flag, string? value)
        {
            if (value is not null)
                flags.Add(new RecordedFlag(flag, value, IsPath: false));
        }

        foreach (string hub in request.Hubs)
            Add("--hub", hub);
        Add("--crs", request.Crs);
        Add("--method", request.Method);
        Add("--seed", $"{request.Seed}");
        if (request.TimeLimit is { } limit)
            Add("--time-limit", $"{Math.Max(0, limit.TotalSeconds):0.###}s");
        return new RecordedRun(flags, PacksInputs: false);
    }

    private static CrsDefinition FindCrs(string code) =>
        CrsTable.ByCode(code)
        ?? throw new InputException($"Crs is \"{code}\": expected the code of a known system, such as EPSG:25832.");

    private static bool IsPlant(InputSource source) => FileRoles.Plant.Contains(source.Options.Role);

    private static bool IsRoadsOrSites(InputSource source) => source.Options.Role is FileRoles.Roads or FileRoles.Sites;

    private static GeometryKind GeometryOf(string role, Chain chain)
    {
        if (role is FileRoles.Roads or FileRoles.Sites)
            return role == FileRoles.Roads ? GeometryKind.Lines : GeometryKind.Places;

        var optional = chain.Description.Files;
        if (optional.FirstOrDefault(file => file.Role == role) is { } known)
            return known.GeometryKind;
        if (FileRoles.Plant.Contains(role))
            return GeometryKind.Either;

        string roles = string.Join(", ", optional.Select(file => file.Role).Concat(FileRoles.Plant));
        throw new InputException($"A {chain.Name} design takes no file as '{role}'. Choose from {roles}.");
    }

    private static Dictionary<string, InputSource> OnePerRole(IEnumerable<InputSource> sources)
    {
        Dictionary<string, InputSource> byRole = [];
        foreach (var source in sources)
        {
            if (!byRole.TryAdd(source.Options.Role, source))
                throw new InputException($"Only one file can be given as '{source.Options.Role}'. Merge them.");
        }
        return byRole;
    }

    /// <summary>The path is made full at once, as the program may change its working folder before it saves.</summary>
    private static RecordedFlag PathFlag(string role, string path) =>
        new(
            $"--{role}",
            path.Length == 0 || DatabaseAddress.IsAddress(path) ? path : Path.GetFullPath(path),
            IsPath: true
        );
}
