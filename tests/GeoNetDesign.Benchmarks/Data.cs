namespace GeoNetDesign.Benchmarks;

/// <summary>The roads, sites and hub of a design.</summary>
internal sealed record Place(string Name, string Roads, string Sites, string Hub);

/// <summary>Finds the inputs, in the repository's samples or anywhere under a folder, and keeps a folder for scratch files.</summary>
internal sealed class Data(string? folder) : IDisposable
{
    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("geonet-benchmark-");

    public Place OntarioQuebec =>
        new("Ontario–Quebec", Find("ontario-quebec/roads.shp"), Find("ontario-quebec/towns.geojson"), "Ottawa");

    public Place Alberta => new("Alberta", Find("alberta/roads.shp"), Find("alberta/communities.geojson"), "Edmonton");

    public Place France => new("France", Find("france/roads.gpkg"), Find("france/places.csv"), "Paris");

    public Place Helsinki => new("Helsinki", Find("helsinki.gpkg"), Find("helsinki.gpkg"), "24.944,60.170");

    public Place Astana =>
        new("Astana", Find("astana/roads.geojson"), Find("astana/buildings.geojson"), "71.425,51.165");

    public Place Cambridge => new("Cambridge", Find("cambridge.gpkg"), Find("cambridge.gpkg"), "-71.1056,42.3670");

    public Place Krems => new("Krems", Find("krems.gpkg"), Find("krems.gpkg"), "15.600,48.410");

    public Place Geneva => new("Geneva", Find("geneva.osm.pbf"), Find("geneva.osm.pbf"), "6.143,46.204");

    public Place Montevideo =>
        new("Montevideo", Find("montevideo/roads.geojson"), Find("montevideo/addresses.csv"), "-56.16,-34.88");

    public string Scratch(string name) => Path.Combine(scratch.FullName, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(Scratch(name), text);
        return Scratch(name);
    }

    public string Find(string ending) =>
        ((string?[])["sample-data", folder])
            .Where(Directory.Exists)
            .SelectMany(root => Directory.GetFiles(root!, Path.GetFileName(ending), SearchOption.AllDirectories))
            .Where(file => file.Replace('\\', '/').EndsWith(ending, StringComparison.Ordinal))
            .Select(Path.GetFullPath)
            .FirstOrDefault()
        ?? throw new FileNotFoundException($"--data holds no {ending}.");

    public Measured Design(string chain, Place place, params string[] flags) =>
        FreshProcess.Geonet([
            chain,
            "--roads",
            place.Roads,
            "--sites",
            place.Sites,
            $"--hub={place.Hub}",
            "--out",
            Scratch(chain),
            .. flags,
        ]);

    public void Dispose() => scratch.Delete(recursive: true);
}
