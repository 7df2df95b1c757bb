using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Chains;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>Reads a job's existing plant, its kept and avoided things, its allowed sites, and the planner's marks on a design.</summary>
internal sealed class PlantImport(
    DesignJob job,
    Chain chain,
    Findings findings,
    List<InputRecord> inputs,
    SearchBudget effort
)
{
    private const double MostMoney = 1e10;

    private readonly ExistingPlant plant = new();

    public ExistingPlant Read()
    {
        foreach (var source in job.Plant["existing"])
        {
            if (DesignReader.IsDesign(source.Path))
                AddEarlier(source.Path);
            else
                AddFeatures(source, PlantStatus.Existing, chain.Facility.Name);
        }
        foreach (var source in job.Plant["keep"])
            AddFeatures(source, PlantStatus.Kept, chain.Facility.Name);
        foreach (var source in job.Plant["avoid"])
            AddObstacles(source.Read(findings, inputs, effort));
        if (job.Files.TryGetValue(chain.Sited.Name, out var allowed) && plant.Restricted.Add(chain.Sited.Name))
            AddFeatures(allowed, PlantStatus.Allowed, chain.Sited.Name);
        if (job.Files.TryGetValue("leased", out var leased))
            AddLeases(leased.Read(findings, inputs, effort));
        if (job.From is not null)
            AddMarks(DesignReader.ReadWhole(job.From, findings, effort));

        bool isUnchanged =
            plant.Obstacles.Count == 0
            && !plant.Routes.Concat(plant.LeaseMarks).Any(course => course.Status == PlantStatus.Forbidden)
            && !plant.FacilitySites.Exists(spot => spot.Status == PlantStatus.Forbidden);
        plant.Continued = plant
            .Earlier.Select(stored => stored.Design)
            .LastOrDefault(design =>
                isUnchanged
                && design.Chain == chain.Name
                && job.Settings.DifferencesFrom(design.Settings).All(key => key.Split('.')[0] is "output" or "sites")
            );

        // A design to start from has its earlier phase's list already, as the planner has left it.
        if (job.From is null && plant.Earlier is [.., var last])
            AddProhibitions(last);
        if (
            plant.Obstacles.Count == 0
            && plant.Earlier.Find(phase => phase.Design[CommonLayers.Avoided].Rows.Count > 0) is { } avoiding
        )
            findings.Warn(
                $"{avoiding.Folder} was designed with --avoid, and this phase is not. Give that again if it still holds."
            );
        return plant;
    }

    private static Func<Feature, double?> Amounts(SourceLayer layer, double most, params string[] names)
    {
        if (layer.FieldLike(names) is not { } field)
            return _ => null;
        var numberOf = layer.NumbersIn(field);
        return feature =>
            numberOf(feature) is var amount && !(amount < 0 || amount > most)
                ? amount
                : throw new InputException(
                    $"{layer.Where(feature)}: {field} is {feature.Text(field)}. It must be from 0 to {most:N0}; correct it or leave it empty."
                );
    }

    private static string NameOf(SourceLayer layer, Feature feature) =>
        feature.Text(layer.FieldLike("name")) is { Length: > 0 } name ? name : feature.Text(layer.FieldLike("id"));

    private void AddEarlier(string path)
    {
        var stored = DesignReader.ReadWhole(path, findings, effort);
        plant.Earlier.Add(stored);
        inputs.Add(
            new InputRecord(
                "existing",
                Path.Combine(path, DesignFiles.Index),
                OutputFolder.HashOf(Path.Combine(path, DesignFiles.Index))
            )
        );
        var trenches = stored.Design[CommonLayers.Trenches].Rows;
        foreach (var trench in trenches)
            AddCourse(path, trench, PlantStatus.Existing | PlantStatus.Kept);
        var facilities = stored.Chain == chain ? stored.Design[chain.Facility].Rows : [];
        plant.FacilitySites.AddRange(
            facilities.Select(facility =>
                SpotOf(path, stored.Design[chain.Facility], facility, PlantStatus.Existing | PlantStatus.Kept)
            )
        );
        findings.Note(
            $"{path}: {Units.Show(trenches.Sum(trench => trench.Number("length_m")))} of trench are in place"
                + (
                    stored.Chain == chain
                        ? $", and {Spelling.Count(facilities.Count, chain.Facility.Name[..^1])}."
                        : $". It is a {stored.Chain.Name} design, so nothing else of it is used."
                )
        );
    }

    private void AddMarks(StoredDesign stored)
    {
        var (locked, forbidden) = (0, AddProhibitions(stored));
        foreach (var layer in stored.Design.Layers.Where(layer => layer.Has("locked")))
        {
            foreach (var row in layer.Rows.Where(row => row.Flag("locked") || row.Flag("forbidden")))
            {
                if (row.Flag("locked") && row.Flag("forbidden"))
                    throw new InputException(
                        $"{job.From}: {layer.Schema.Name} {row.Text("id")} at {row.Points[0]} is both locked and forbidden. Clear one of the two."
                    );
                (locked, forbidden) = row.Flag("locked") ? (locked + 1, forbidden) : (locked, forbidden + 1);
                Add(
                    job.From!,
                    layer,
                    row,
                    row.Flag("locked") ? PlantStatus.Kept | PlantStatus.Locked : PlantStatus.Forbidden
                );
            }
        }
        findings.Note(
            $"{job.From}: {Spelling.Count(locked, "feature is", "features are")} locked and {forbidden:N0} forbidden. Any other edit there is not carried over."
        );
    }

    /// <summary>Gives how many there are.</summary>
    private int AddProhibitions(StoredDesign stored)
    {
        var listed = new[] { CommonLayers.ForbiddenTrenches, CommonLayers.ForbiddenFacilities }
            .Select(schema => stored.Design[schema])
            .SelectMany(layer => layer.Rows.Select(row => (layer, row)))
            .ToList();
        listed.ForEach(each => Add(stored.Folder, each.layer, each.row, PlantStatus.Forbidden));
        return listed.Count;
    }

    private void Add(string folder, Layer layer, Row row, PlantStatus status)
    {
        if (layer.Schema.Kind == LayerKind.Lines)
            AddCourse(folder, row, status);
        else
            plant.FacilitySites.Add(SpotOf(folder, layer, row, status));
    }

    private void AddCourse(string folder, Row trench, PlantStatus status) =>
        (trench.Text("kind") == "leased" ? plant.LeaseMarks : plant.Routes).Add(
            new(
                $"the trench {trench.Text("id")} of {folder}",
                trench.Points,
                status,
                IsFromDesign: true,
                IsToSite: trench.Has("to_site") && (trench["to_site"] as bool? ?? trench.Text("kind") == "lateral")
            )
        );

    private static FacilitySite SpotOf(string folder, Layer layer, Row row, PlantStatus status) =>
        new(
            row.Has("layer") ? row.Text("layer") : layer.Schema.Name,
            row.Has("name") ? row.Text("name") : "",
            row.Points[0],
            status,
            status.HasFlag(PlantStatus.Locked) && !row.Flag("existing") ? row.Number("site_cost") : null,
            row.Has("capacity") ? (int?)Math.Clamp(row.Number("capacity"), 0, int.MaxValue) : null,
            row.Has("level") ? row.Text("level") : ""
        )
        {
            Origin = $"{layer.Schema.Name} {row.Text("id")} of {folder}",
            IsFromDesign = true,
        };

    /// <summary>Lines are trenches or ducts, and points and outlines are facilities.</summary>
    private void AddFeatures(InputSource source, PlantStatus status, string facilities)
    {
        var layer = source.Read(findings, inputs, effort);
        var perMetre = Amounts(layer, 1e6, "costperm", "priceperm");
        Func<Feature, double?> price = Amounts(layer, MostMoney, "sitecost", "openingcost", "cost", "price"),
            capacity = Amounts(layer, 1e6, "capacity");
        var (courses, spots) = (plant.Routes.Count, plant.FacilitySites.Count);
        foreach (var feature in layer.Features)
        {
            var lines = feature
                .Parts.Where(part =>
                    part.Kind == PartKind.Line && part.Points.Length > 1 && status != PlantStatus.Allowed
                )
                .ToList();
            var places = lines.Count > 0 ? [] : Part.PlacesOf(feature.Parts);
            if (lines.Count + places.Count == 0)
                throw new InputException(
                    $"{layer.Where(feature)}: {feature.Fault ?? $"it is no {(status == PlantStatus.Allowed ? "point or outline" : "line or point")}"}. Correct it or remove it."
                );
            double own =
                status == PlantStatus.Existing && lines.Count > 0
                    ? perMetre(feature) ?? job.Settings.Get(PlantSettings.DuctCost)
                    : 0;
            plant.Routes.AddRange(
                lines.Select(line => new PlantRoute(
                    layer.Where(feature),
                    line.Points,
                    status,
                    IsFromDesign: false,
                    own
                ))
            );
            plant.FacilitySites.AddRange(
                places.Select(place => new FacilitySite(
                    facilities,
                    NameOf(layer, feature),
                    place,
                    status,
                    status == PlantStatus.Existing ? null : price(feature),
                    (int?)capacity(feature),
                    feature.Text(layer.FieldLike("accesslevel", "medium", "level"))
                )
                {
                    Origin = layer.Where(feature),
                })
            );
        }
        (courses, spots) = (plant.Routes.Count - courses, plant.FacilitySites.Count - spots);
        if (status == PlantStatus.Allowed && spots == 0)
            throw new InputException(
                $"{layer.Name} holds no places for {facilities}. Add some, or leave --{facilities} out."
            );
        findings.Note(
            $"{layer.Name}: {(status == PlantStatus.Allowed ? "" : $"{Spelling.Count(courses, "line")} and ")}{Spelling.Count(spots, "place")} for {facilities}, {status.ToString().ToLowerInvariant()}."
        );
    }

    private void AddLeases(SourceLayer layer)
    {
        Func<Feature, double?> perMetre = Amounts(layer, 1e6, "costperm", "priceperm"),
            price = Amounts(layer, MostMoney, "cost", "price"),
            strands = Amounts(layer, 1e6, "strands", "fibres", "fibers");
        foreach (var feature in layer.Features)
        {
            var lines = feature
                .Parts.Where(part => part.Kind == PartKind.Line && Geodesic.Length(part.Points) >= 1)
                .ToList();
            string? fault =
                lines.Count == 0 ? feature.Fault ?? "it is no line of a metre or more"
                : strands(feature) is not { } count || count < 1 || !double.IsInteger(count)
                    ? "it needs a field strands, with a whole number from 1"
                : (perMetre(feature) ?? price(feature)) is null
                    ? "it needs a field cost, for the whole route, or cost_per_m"
                : null;
            if (fault is not null)
                throw new InputException($"{layer.Where(feature)}: {fault}. Correct it or remove it.");
            var lease = new Lease(
                NameOf(layer, feature) is { Length: > 0 } name
                    ? name
                    : $"{Path.GetFileName(layer.Name)} {feature.Number}",
                (int)strands(feature)!.Value
            );
            plant.Leases.AddRange(
                lines.Select(line => new LeaseOffer(
                    lease,
                    line.Points,
                    perMetre(feature) ?? price(feature)!.Value / lines.Sum(each => Geodesic.Length(each.Points))
                ))
            );
        }
        findings.Note(
            $"{layer.Name}: {Spelling.Count(layer.Features.Count, "route")} to lease, of {Units.Show(plant.Leases.Sum(offer => Geodesic.Length(offer.Points)))}."
        );
    }

    private void AddObstacles(SourceLayer layer)
    {
        Func<Feature, double?> factor = Amounts(layer, 1000, "factor", "costfactor"),
            surcharge = Amounts(layer, MostMoney, "surcharge");
        int before = plant.Obstacles.Count;
        foreach (var feature in layer.Features)
        {
            var shapes = feature
                .Parts.Where(part => part.Kind != PartKind.Point && part.Points.Length > 1)
                .ToLookup(part => part.Kind == PartKind.Ring);
            if (shapes.Count == 0)
                throw new InputException(
                    $"{layer.Where(feature)}: {feature.Fault ?? "it is no area or line"}. Correct it or remove it."
                );
            string name = NameOf(layer, feature) is { Length: > 0 } own
                ? $"'{own}' ({layer.Where(feature)})"
                : layer.Where(feature);
            plant.Obstacles.AddRange(
                shapes.Select(parts => new Obstacle(
                    name,
                    parts.Key,
                    [.. parts.Select(part => parts.Key ? [.. part.Points, part.Points[0]] : part.Points)],
                    factor(feature),
                    surcharge(feature)
                ))
            );
        }
        int forbidden = plant.Obstacles.Skip(before).Count(obstacle => obstacle.IsForbidden);
        findings.Note(
            $"{layer.Name}: of its areas and lines, {forbidden:N0} forbidden and {plant.Obstacles.Count - before - forbidden:N0} with a factor or a surcharge."
        );
    }
}
