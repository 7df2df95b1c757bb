using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Designs;
using GeoNetDesign.Planning.Roads;
using GeoNetDesign.Planning.Settings;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Plants;

/// <summary>Reads a job's existing plant, its kept and avoided things, its allowed sites, and the planner's marks on a design.</summary>
internal sealed class PlantImport(DesignJob job, Chain chain, Findings findings, List<Input> inputs, Effort effort)
{
    private const double MostMoney = 1e10;

    private readonly Plant plant = new();

    public Plant Read()
    {
        foreach (var source in job.Plant["existing"])
        {
            if (DesignReader.IsDesign(source.Path))
                AddEarlier(source.Path);
            else
                AddFeatures(source, Status.Existing, chain.Facility.Name);
        }
        foreach (var source in job.Plant["keep"])
            AddFeatures(source, Status.Kept, chain.Facility.Name);
        foreach (var source in job.Plant["avoid"])
            AddObstacles(source.Read(findings, inputs, effort));
        if (job.Files.TryGetValue(chain.Sited.Name, out var allowed) && plant.Restricted.Add(chain.Sited.Name))
            AddFeatures(allowed, Status.Allowed, chain.Sited.Name);
        if (job.From is not null)
            AddMarks(DesignReader.ReadWhole(job.From, findings, effort));

        bool isUnchanged = plant.Obstacles.Count == 0 && !plant.Courses.Exists(course => course.Status == Status.Forbidden) && !plant.Spots.Exists(spot => spot.Status == Status.Forbidden);
        plant.Continued = plant.Earlier.Select(stored => stored.Design).LastOrDefault(design => isUnchanged && design.Chain == chain.Name
            && job.Settings.DifferencesFrom(design.Settings).All(key => key.Split('.')[0] is "output" or "sites"));
        return plant;
    }

    private static Func<Feature, double?> Amounts(SourceLayer layer, double most, params string[] names)
    {
        if (layer.FieldLike(names) is not { } field)
            return _ => null;
        var numberOf = layer.NumbersIn(field);
        return feature => numberOf(feature) is var amount && !(amount < 0 || amount > most) ? amount
            : throw new InputException($"{layer.Where(feature)}: {field} is {feature.Text(field)}. It must be from 0 to {most:N0}; correct it or leave it empty.");
    }

    private static string NameOf(SourceLayer layer, Feature feature) => feature.Text(layer.FieldLike("name")) is { Length: > 0 } name ? name : feature.Text(layer.FieldLike("id"));

    private void AddEarlier(string path)
    {
        var stored = DesignReader.ReadWhole(path, findings, effort);
        plant.Earlier.Add(stored);
        inputs.Add(new Input("existing", Path.Combine(path, "summary.json"), OutputFolder.HashOf(Path.Combine(path, "summary.json"))));
        var trenches = stored.Design[CommonLayers.Trenches].Rows;
        plant.Courses.AddRange(trenches.Select(trench => CourseOf(path, trench, Status.Existing | Status.Kept)));
        var facilities = stored.Chain == chain ? stored.Design[chain.Facility].Rows : [];
        plant.Spots.AddRange(facilities.Select(facility => SpotOf(path, stored.Design[chain.Facility], facility, Status.Existing | Status.Kept)));
        findings.Note($"{path}: {Units.Show(trenches.Sum(trench => trench.Number("length_m")))} of trench are in place"
            + (stored.Chain == chain ? $", and {facilities.Count:N0} {chain.Facility.Name}." : $". It is a {stored.Chain.Name} design, so nothing else of it is used."));
    }

    private void AddMarks(StoredDesign stored)
    {
        var (locked, forbidden) = (0, 0);
        foreach (var layer in stored.Design.Layers)
        {
            bool isRecord = layer.Schema.Name == CommonLayers.ForbiddenTrenches.Name || layer.Schema.Name == CommonLayers.ForbiddenFacilities.Name;
            foreach (var row in layer.Rows.Where(row => isRecord || (layer.Has("locked") && (row.Flag("locked") || row.Flag("forbidden")))))
            {
                bool isLocked = !isRecord && row.Flag("locked");
                if (isLocked && row.Flag("forbidden"))
                    throw new InputException($"{job.From}: {layer.Schema.Name} {row.Text("id")} at {row.Points[0]} is both locked and forbidden. Clear one of the two.");
                var status = isLocked ? Status.Kept | Status.Locked : Status.Forbidden;
                (locked, forbidden) = isLocked ? (locked + 1, forbidden) : (locked, forbidden + 1);
                if (layer.Schema.Kind == LayerKind.Lines)
                    plant.Courses.Add(CourseOf(job.From!, row, status));
                else
                    plant.Spots.Add(SpotOf(job.From!, layer, row, status));
            }
        }
        findings.Note($"{job.From}: {locked:N0} features are locked and {forbidden:N0} forbidden. Any other edit there is not carried over.");
    }

    private static Course CourseOf(string folder, Row trench, Status status) =>
        new($"the trench {trench.Text("id")} of {folder}", trench.Points, status, IsFromDesign: true, IsToSite: trench.Has("to_site") && (trench["to_site"] as bool? ?? trench.Text("kind") == "lateral"));

    private static Spot SpotOf(string folder, Layer layer, Row row, Status status) => new(
        row.Has("layer") ? row.Text("layer") : layer.Schema.Name,
        row.Has("name") ? row.Text("name") : "",
        row.Points[0],
        status,
        status.HasFlag(Status.Locked) && !row.Flag("existing") ? row.Number("site_cost") : null,
        row.Has("capacity") ? (int?)Math.Clamp(row.Number("capacity"), 0, int.MaxValue) : null,
        row.Has("level") ? row.Text("level") : "")
    {
        Origin = $"{layer.Schema.Name} {row.Text("id")} of {folder}",
        IsFromDesign = true,
    };

    /// <summary>Lines are trenches or ducts, and points and outlines are facilities.</summary>
    private void AddFeatures(InputSource source, Status status, string facilities)
    {
        var layer = source.Read(findings, inputs, effort);
        var perMetre = Amounts(layer, 1e6, "costperm", "priceperm");
        Func<Feature, double?> price = Amounts(layer, MostMoney, "sitecost", "openingcost", "cost", "price"), capacity = Amounts(layer, 1e6, "capacity");
        var (courses, spots) = (plant.Courses.Count, plant.Spots.Count);
        foreach (var feature in layer.Features)
        {
            var lines = feature.Parts.Where(part => part.Kind == PartKind.Line && part.Points.Length > 1 && status != Status.Allowed).ToList();
            var places = lines.Count > 0 ? [] : Part.PlacesOf(feature.Parts);
            if (lines.Count + places.Count == 0)
                throw new InputException($"{layer.Where(feature)}: {feature.Fault ?? $"it is no {(status == Status.Allowed ? "point or outline" : "line or point")}"}. Correct it or remove it.");
            double own = status == Status.Existing && lines.Count > 0 ? perMetre(feature) ?? job.Settings.Get(PlantSettings.DuctCost) : 0;
            plant.Courses.AddRange(lines.Select(line => new Course(layer.Where(feature), line.Points, status, IsFromDesign: false, own)));
            plant.Spots.AddRange(places.Select(place => new Spot(
                facilities, NameOf(layer, feature), place, status, status == Status.Existing ? null : price(feature), (int?)capacity(feature), feature.Text(layer.FieldLike("accesslevel", "medium", "level")))
            {
                Origin = layer.Where(feature),
            }));
        }
        (courses, spots) = (plant.Courses.Count - courses, plant.Spots.Count - spots);
        if (status == Status.Allowed && spots == 0)
            throw new InputException($"{layer.Name} holds no places for {facilities}. Add some, or leave --{facilities} out.");
        findings.Note($"{layer.Name}: {(status == Status.Allowed ? "" : $"{Spelling.Count(courses, "line")} and ")}{Spelling.Count(spots, "place")} for {facilities}, {status.ToString().ToLowerInvariant()}.");
    }

    private void AddObstacles(SourceLayer layer)
    {
        Func<Feature, double?> factor = Amounts(layer, 1000, "factor", "costfactor"), surcharge = Amounts(layer, MostMoney, "surcharge");
        int before = plant.Obstacles.Count;
        foreach (var feature in layer.Features)
        {
            var shapes = feature.Parts.Where(part => part.Kind != PartKind.Point && part.Points.Length > 1).ToLookup(part => part.Kind == PartKind.Ring);
            if (shapes.Count == 0)
                throw new InputException($"{layer.Where(feature)}: {feature.Fault ?? "it is no area or line"}. Correct it or remove it.");
            string name = NameOf(layer, feature) is { Length: > 0 } own ? $"'{own}' ({layer.Where(feature)})" : layer.Where(feature);
            plant.Obstacles.AddRange(shapes.Select(parts =>
                new Obstacle(name, parts.Key, [.. parts.Select(part => parts.Key ? [.. part.Points, part.Points[0]] : part.Points)], factor(feature), surcharge(feature))));
        }
        int forbidden = plant.Obstacles.Skip(before).Count(obstacle => obstacle.IsForbidden);
        findings.Note($"{layer.Name}: {forbidden:N0} areas or lines are forbidden, and {plant.Obstacles.Count - before - forbidden:N0} have a factor or a surcharge.");
    }
}
