using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>Adds to the plant what the planner's GIS files say: ducts, facilities, leases and obstacles.</summary>
internal sealed class PlantFiles(DesignContext context, SearchBudget budget)
{
    private const double ShortestLeaseMetres = 1;

    private readonly ExistingPlant plant = context.Plant;

    /// <summary>Lines are trenches or ducts, and points and outlines are facilities.</summary>
    /// <param name="source">A file of <c>--existing</c> or <c>--keep</c>.</param>
    /// <param name="status">What holds for all of it.</param>
    /// <param name="kind">What its facilities are.</param>
    public void AddLinesAndPlaces(InputSource source, PlantStatus status, ElementKind kind)
    {
        var layer = Read(source, "line or point", feature => HasLine(feature) || HasPlace(feature));
        var columns = new PlantColumns(layer, context.Findings);
        var perMetre = columns.PricePerMetre();
        var freeWays = status == PlantStatus.Existing ? columns.FreeWays() : _ => null;
        var sitesOf = SiteReader(layer, status, kind);

        List<PlantRoute> routes = [];
        List<FacilitySite> sites = [];
        foreach (var feature in layer.Features)
        {
            var lines = feature.Parts.Where(part => part.Kind == PartKind.Line && part.Points.Length > 1).ToList();
            if (lines.Count == 0)
            {
                sites.AddRange(sitesOf(feature));
                continue;
            }

            double price = status == PlantStatus.Existing ? DuctPrice(perMetre(feature)) : 0;
            var works = new Works(Laying: null) { FreeWays = (int?)freeWays(feature) };
            foreach (var line in lines)
            {
                var route = new PlantRoute(layer.Describe(feature), line.Points, status, IsFromDesign: false, price);
                routes.Add(route with { Works = works });
            }
        }

        plant.Routes.AddRange(routes);
        plant.FacilitySites.AddRange(sites);
        context.Findings.Note($"{layer.Name}: {CountInWords(routes.Count, sites.Count, kind, status)}.");
    }

    /// <summary>The only places where new facilities of a kind may stand.</summary>
    public void AddAllowedPlaces(InputSource source, ElementKind kind)
    {
        var layer = Read(source, "point or outline", HasPlace);
        var sitesOf = SiteReader(layer, PlantStatus.Allowed, kind);
        var sites = layer.Features.SelectMany(sitesOf).ToList();
        if (sites.Count == 0)
            throw new InputException(
                $"{layer.Name} holds no places for {kind.Name}. Add some, or leave --{kind.Name} out."
            );

        plant.Restricted.Add(kind.Name);
        plant.FacilitySites.AddRange(sites);
        context.Findings.Note($"{layer.Name}: {Spelling.Count(sites.Count, "place")} for {kind.Name}, allowed.");
    }

    public void AddLeases(InputSource source)
    {
        var layer = Read(source, "line of a metre or more", feature => LeaseLines(feature).Count > 0);
        var columns = new PlantColumns(layer, context.Findings);
        var perMetre = columns.PricePerMetre();
        var wholePrice = columns.LeasePrice();
        var strands = columns.Strands();

        foreach (var feature in layer.Features)
        {
            var lines = LeaseLines(feature);
            var lease = ReadLease(layer, columns, feature, strands(feature));
            double? price = perMetre(feature) ?? wholePrice(feature) / lines.Sum(line => Geodesic.Length(line));
            if (price is null)
                throw Unusable(layer, feature, "it needs a field cost, for the whole route, or cost_per_m");
            plant.Leases.AddRange(lines.Select(line => new LeaseOffer(lease, line, price.Value)));
        }

        string length = Units.FormatLength(plant.Leases.Sum(offer => Geodesic.Length(offer.Points)));
        context.Findings.Note($"{layer.Name}: {Spelling.Count(layer.Features.Count, "route")} to lease, of {length}.");
    }

    public void AddObstacles(InputSource source)
    {
        var layer = Read(source, "area or line", feature => AreaAndLines(feature).Count > 0);
        var columns = new PlantColumns(layer, context.Findings);
        var factor = columns.Factor();
        var surcharge = columns.Surcharge();

        List<Obstacle> obstacles = [];
        foreach (var feature in layer.Features)
        {
            string ownName = columns.NameOf(feature);
            string name = ownName.Length > 0 ? $"'{ownName}' ({layer.Describe(feature)})" : layer.Describe(feature);
            foreach (var parts in AreaAndLines(feature))
            {
                bool isArea = parts.Key;
                GeoPoint[][] lines = [.. parts.Select(PointsOf)];
                obstacles.Add(new Obstacle(name, isArea, lines, factor(feature), surcharge(feature)));
            }
        }

        plant.Obstacles.AddRange(obstacles);
        TellOfClosedLines(layer, surcharge);
        int forbidden = obstacles.Count(obstacle => obstacle.IsForbidden);
        context.Findings.Note(
            $"{layer.Name}: of its areas and lines, {forbidden:N0} forbidden "
                + $"and {obstacles.Count - forbidden:N0} with a factor or a surcharge."
        );
    }

    private static string CountInWords(int lines, int places, ElementKind kind, PlantStatus status)
    {
        string statusWord = status == PlantStatus.Existing ? "existing" : "kept";
        return $"{Spelling.Count(lines, "line")} and {Spelling.Count(places, "place")} for {kind.Name}, {statusWord}";
    }

    /// <summary>Not every format repeats the first point of a ring at its end.</summary>
    private static GeoPoint[] PointsOf(Part part) =>
        part.Kind == PartKind.Ring ? [.. part.Points, part.Points[0]] : part.Points;

    private static InputException Unusable(SourceLayer layer, Feature feature, string fault) =>
        new($"{layer.Describe(feature)}: {fault}. Correct it or remove it.");

    /// <summary>Gives a function from a feature to its facility sites, of which a multipoint has several.</summary>
    private Func<Feature, IEnumerable<FacilitySite>> SiteReader(SourceLayer layer, PlantStatus status, ElementKind kind)
    {
        var columns = new PlantColumns(layer, context.Findings);
        var price = columns.HousingPrice();
        var capacity = columns.Capacity();

        IEnumerable<FacilitySite> Read(Feature feature)
        {
            var places = Part.PlacesOf(feature.Parts);

            return places.Select(place => new FacilitySite(kind.Name, columns.NameOf(feature), place, status)
            {
                Price = status == PlantStatus.Existing ? null : price(feature),
                Capacity = (int?)capacity(feature),
                Level = columns.LevelOf(feature),
                Origin = layer.Describe(feature),
            });
        }
        return Read;
    }

    private static List<GeoPoint[]> LeaseLines(Feature feature)
    {
        var lines = feature.Parts.Where(part => part.Kind == PartKind.Line).Select(part => part.Points);
        return [.. lines.Where(line => Geodesic.Length(line) >= ShortestLeaseMetres)];
    }

    private static Lease ReadLease(SourceLayer layer, PlantColumns columns, Feature feature, double? strands)
    {
        if (strands is not { } count || count < 1 || !double.IsInteger(count))
            throw Unusable(layer, feature, "it needs a field strands, with a whole number from 1");

        string ownName = columns.NameOf(feature);
        string name = ownName.Length > 0 ? ownName : $"{Path.GetFileName(layer.Name)} {feature.Number}";
        return new Lease(name, (int)count);
    }

    /// <summary>
    /// A feature's rings and closed lines make one obstacle, under true, and its other lines another.
    /// </summary>
    private static ILookup<bool, Part> AreaAndLines(Feature feature)
    {
        var usable = feature.Parts.Where(part => part.Kind != PartKind.Point && part.Points.Length > 1);
        return usable.ToLookup(part => part.IsOutline);
    }

    private static bool HasLine(Feature feature) =>
        Array.Exists(feature.Parts, part => part.Kind == PartKind.Line && part.Points.Length > 1);

    private static bool HasPlace(Feature feature) => Part.PlacesOf(feature.Parts).Count > 0;

    /// <summary>
    /// A surcharge means much more for an area than for a line, so there the choice deserves a warning.
    /// </summary>
    private void TellOfClosedLines(SourceLayer layer, Func<Feature, double?> surcharge)
    {
        var closed = layer
            .Features.Where(feature =>
                Array.Exists(feature.Parts, part => part is { Kind: PartKind.Line, IsOutline: true })
            )
            .ToList();
        if (closed.Count > 0)
            context.Findings.Note(
                $"{layer.Name}: took {Spelling.Count(closed.Count, "closed line")} for the area inside."
            );

        if (closed.Find(feature => surcharge(feature) is not null) is { } priced)
        {
            context.Findings.Warn(
                $"{layer.Describe(priced)} is a closed line, so its surcharge is paid for each metre inside it. "
                    + "To pay for each crossing instead, split the line in two."
            );
        }
    }

    /// <summary>
    /// Reads the features that have the expected geometry. Others are left out, unless there are only such.
    /// </summary>
    private SourceLayer Read(InputSource source, string expected, Func<Feature, bool> isUsable)
    {
        var layer = source.Read(context.Findings, context.Inputs, budget);
        var byIsUsable = layer.Features.ToLookup(isUsable);
        var unusable = byIsUsable[false].ToList();
        if (unusable.Count == 0)
            return layer;

        string fault = unusable[0].Fault ?? $"it is no {expected}";
        if (unusable.Count == layer.Features.Count)
            throw Unusable(layer, unusable[0], fault);

        string numbers = Spelling.List(unusable.Skip(1).Select(feature => feature.Number));
        string others = unusable.Count > 1 ? $" So are {unusable.Count - 1:N0} more ({numbers})." : "";
        context.Findings.Warn($"{layer.Describe(unusable[0])} is left out, as {fault}.{others}");
        return layer with { Features = [.. byIsUsable[true]] };
    }

    private double DuctPrice(double? stated) => stated ?? context.Settings.Get(PlantSettings.DuctCost);
}
