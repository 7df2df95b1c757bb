using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>Lays the plant over the roads: ducts make them cheap, kept trenches are paid in any case, and what is forbidden goes.</summary>
internal sealed class Overlay
{
    // A design's lines are written to a centimetre, on roads that are joined within ten.
    private const double Exact = 0.15;

    private readonly RoadEditor editor;
    private readonly SettingValues settings;
    private readonly double meridian;

    private Overlay(RoadNetwork roads, SettingValues settings) =>
        (editor, this.settings, meridian) = (new RoadEditor(roads), settings, roads.Meridian);

    /// <param name="roads">As imported.</param>
    /// <param name="plant">What lies over them.</param>
    /// <param name="isTown">In a town a lateral stays a building's own, and is given back as its attachment. Elsewhere it is a duct like any other.</param>
    /// <param name="settings">The distances.</param>
    /// <param name="findings">Is told of what has no effect.</param>
    /// <param name="effort">For cancelling.</param>
    public static (RoadNetwork Roads, List<Attachment> Laterals) Of(
        RoadNetwork roads,
        ExistingPlant plant,
        bool isTown,
        SettingValues settings,
        Findings findings,
        SearchBudget effort
    )
    {
        var overlay = new Overlay(roads, settings);
        var courses = plant.Routes.ConvertAll(course => course with { Points = course.Points.Around(roads.Meridian) });
        var forbidden = courses.FindAll(course => course.Status == PlantStatus.Forbidden);
        var laterals = courses.FindAll(course =>
            isTown
            && course is { IsToSite: true, Status: not PlantStatus.Forbidden, Points.Length: 2 }
            && Array.Exists(course.Points, end => roads.NearestAtAll(end, Exact) is not null)
        );
        courses = [.. courses.Except(forbidden).Except(laterals)];
        overlay.AddOffRoad(courses, effort);

        // The cheapest claim on a road comes last.
        foreach (
            var alike in courses
                .GroupBy(course => (course.Status, course.IsFromDesign))
                .OrderBy(alike => alike.Key.Status)
        )
            overlay.Mark([.. alike]);
        var obstacles = overlay.Avoid(plant, forbidden, findings);
        var edited = overlay.editor.Finish(obstacles);
        return (edited, [.. laterals.Select(lateral => AttachmentOf(lateral, edited, forbidden)).OfType<Attachment>()]);
    }

    private static InputException Contradiction(string kept, string forbidder, GeoPoint place) =>
        new(
            $"At {place}, {kept} is to be kept, but digging there is forbidden by {forbidder}. Give up one of the two."
        );

    private static Attachment? AttachmentOf(PlantRoute lateral, RoadNetwork roads, List<PlantRoute> forbidden)
    {
        var ends = lateral
            .Points.Select((end, i) => (Site: lateral.Points[1 - i], Foot: roads.NearestAtAll(end, Exact)))
            .Where(end => end.Foot is not null)
            .ToList();
        bool isExisting = lateral.Status.HasFlag(PlantStatus.Existing);
        if (
            !isExisting
            && (
                ends.Count == 0
                    ? "what closes its road"
                    : roads.Obstacles?.Summed(lateral.Points[0], lateral.Points[1]).ForbiddenBy?.Name
            )
                is { } forbidder
        )
            throw Contradiction(lateral.Name, forbidder, lateral.Points.Middle());
        return
            ends is not [var (site, foot), ..]
            || forbidden.Exists(course => Geodesic.Distance(course.Points.Middle(), lateral.Points.Middle()) < Exact)
            ? null
            : new Attachment(site, foot!.Value with { Metres = Geodesic.Distance(site, foot.Value.Point) })
            {
                Status = new(isExisting, lateral.Name, lateral.Status.HasFlag(PlantStatus.Locked)),
            };
    }

    private double ToleranceOf(PlantRoute course) => course.IsFromDesign ? Exact : settings.Get(PlantSettings.OnRoad);

    /// <summary>What lies off the roads becomes a line of its own, linked to them at its ends.</summary>
    private void AddOffRoad(List<PlantRoute> courses, SearchBudget effort)
    {
        List<RoadLine> lines = [];
        RoadLine OffRoad(GeoPoint[] points) =>
            new(points, PriceFactor: settings.Get(TrenchSettings.LateralFactor)) { IsOffRoad = true };
        foreach (var course in courses)
        {
            foreach (
                var (points, _) in editor.Classify(course.Points, ToleranceOf(course)).Where(run => !run.IsOnRoads)
            )
            {
                lines.Add(OffRoad(points));
                foreach (var end in course.IsFromDesign ? [] : (GeoPoint[])[points[0], points[^1]])
                {
                    if (
                        editor.Roads.NearestAtAll(
                            end,
                            Math.Max(ToleranceOf(course), settings.Get(PlantSettings.Link))
                        ) is
                        { Metres: > Linework.Tolerance } foot
                    )
                        lines.Add(OffRoad([end, foot.Point]));
                }
            }
        }
        editor.Add(lines, RoadSettings.JoinsAtCrossings(settings), effort);
    }

    private void Mark(List<PlantRoute> alike) =>
        editor.Along(alike.ConvertAll(course => course.Points), ToleranceOf(alike[0]), (road, line, _) =>
        {
            var (course, was) = (alike[line], road.Status);
            var tenure = new RouteStatus(
                was.IsExisting || course.Status.HasFlag(PlantStatus.Existing),
                course.Status.HasFlag(PlantStatus.Kept) ? course.Name : was.KeptAs,
                was.IsLocked || course.Status.HasFlag(PlantStatus.Locked)
            );
            return new(
                course.Status.HasFlag(PlantStatus.Existing)
                    ? road with
                    {
                        Status = tenure,
                        PriceFactor = 0,
                        ExtraPerMetre = course.CostPerMetre,
                    }
                    : road with
                    {
                        Status = tenure,
                    }
            );
        });

    /// <summary>Obstacles concern digging, so a duct passes them. Only a forbidden trench closes a duct too.</summary>
    private Obstacles? Avoid(ExistingPlant plant, List<PlantRoute> forbidden, Findings findings)
    {
        static Change Closed(RoadLine road, string by, GeoPoint place) =>
            road.Status is { IsExisting: false, KeptAs: { } kept }
                ? throw Contradiction(kept, by, place)
                : new(road, by);
        static Change Dearer(RoadLine road, string? forbidder, double factor, double extra, GeoPoint place) =>
            road.Status.IsExisting ? new(road)
            : forbidder is not null ? Closed(road, forbidder, place)
            : new(
                road with
                {
                    PriceFactor = road.PriceFactor * factor,
                    ExtraPerMetre = road.ExtraPerMetre * factor + extra,
                }
            );

        // A line that follows a road speaks of that road, and elsewhere it is something to cross.
        double onRoad = settings.Get(PlantSettings.OnRoad);
        var runs = plant
            .Obstacles.Where(obstacle => !obstacle.IsArea)
            .SelectMany(line =>
                line.Lines.SelectMany(points => editor.Classify(points.Around(meridian), onRoad))
                    .Select(run => (Line: line, Run: run))
            )
            .ToLookup(each => each.Run.IsOnRoads, each => each.Line with { Lines = [each.Run.Points] });
        if (
            runs[false]
                .Where(line => line is { Factor: not null, Surcharge: null })
                .Select(line => line.Name)
                .Except(runs[true].Select(line => line.Name))
                .FirstOrDefault() is
            { } idle
        )
            findings.Warn($"{idle} follows no road, so its factor has no effect. A field surcharge prices a crossing.");
        Obstacle[] along = [.. runs[true]];
        editor.Along(Array.ConvertAll(along, line => line.Lines[0]), onRoad, (road, line, place) =>
            Dearer(
                road,
                along[line].IsForbidden ? along[line].Name : null,
                along[line].Factor ?? 1,
                along[line].Surcharge ?? 0,
                place
            )
        );
        editor.Along(forbidden.ConvertAll(course => course.Points), Exact, (road, line, place) =>
            Closed(road, forbidden[line].Name, place)
        );

        // No lateral may take a forbidden trench's place, and no street may end in a forbidden vault.
        Obstacle[] all =
        [
            .. plant
                .Obstacles.Where(obstacle => obstacle.IsArea)
                .Select(area => area with { Lines = Array.ConvertAll(area.Lines, ring => ring.Around(meridian)) }),
            .. runs[false],
            .. forbidden.Select(course => Obstacle.At(course.Name, course.Points.Middle())),
            .. plant
                .FacilitySites.Where(spot => spot is { Status: PlantStatus.Forbidden, Layer: "vaults" })
                .Select(vault => Obstacle.At(vault.Origin, vault.Place.Around(meridian))),
        ];
        if (all.Length == 0)
            return null;
        var obstacles = new Obstacles(all);
        editor.Through(obstacles, (road, piece, place) =>
            Dearer(road, piece.ForbiddenBy?.Name, piece.Factor, piece.ExtraPerMetre, place)
        );
        return obstacles;
    }
}
