using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>Adds to the plant what stored designs say: earlier phases, locks and prohibitions.</summary>
internal sealed class PlantFromDesigns(DesignContext context, PlantKinds kinds)
{
    private readonly ExistingPlant plant = context.Plant;

    /// <summary>All of a phase's trenches are in place, and its facilities too if it is of the same chain.</summary>
    /// <param name="path">As the planner typed it.</param>
    /// <param name="phase">The design there.</param>
    public void AddPhase(string path, EarlierDesign phase)
    {
        const PlantStatus InPlace = PlantStatus.Existing | PlantStatus.Kept;
        plant.Earlier.Add(phase);
        context.Inputs.Add(new InputRecord(FileRoles.Existing, phase.SummaryPath, FileHash.Sha256(phase.SummaryPath)));

        var trenches = phase.Network.Trenches;
        foreach (var trench in trenches)
            AddTrench(path, trench, InPlace);
        string dug = $"{path}: {Units.FormatLength(trenches.Sum(trench => trench.Metres))} of trench are in place";
        if (phase.Design.Chain != kinds.Chain)
        {
            context.Findings.Note($"{dug}. It is a {phase.Design.Chain} design, so nothing else of it is used.");
            return;
        }

        var facilities = phase.Network.Elements<Facility>(kinds.Facility);
        foreach (var facility in facilities)
            AddFacility(path, kinds.Facility, facility, InPlace);
        context.Findings.Note($"{dug}, and {Spelling.Count(facilities.Count, kinds.Facility.Singular)}.");
    }

    /// <summary>What the planner has locked and forbidden in the design that is revised.</summary>
    public void AddMarks(string path, EarlierDesign revised)
    {
        AddProhibitions(revised);

        var network = revised.Network;
        foreach (var kind in network.Kinds.Where(kind => kind.Is<IMarkable>()))
        {
            foreach (var element in network.Elements<NetworkElement>(kind))
                AddMark(path, kind, element);
        }

        var marks = network.All<NetworkElement>().OfType<IMarkable>().ToList();
        int locked = marks.Count(mark => mark.IsLocked);
        int forbiddenBefore = network.ForbiddenTrenches.Count + network.ForbiddenFacilities.Count;
        int forbidden = forbiddenBefore + marks.Count(mark => mark.IsForbidden);
        context.Findings.Note(
            $"{path}: {Spelling.Count(locked, "feature is", "features are")} locked and {forbidden:N0} forbidden. "
                + "Sites and their demand are read from --sites, and not from there."
        );
    }

    /// <summary>What was forbidden when a design was made stays forbidden.</summary>
    public void AddProhibitions(EarlierDesign design)
    {
        foreach (var trench in design.Network.ForbiddenTrenches)
        {
            var route = RouteFrom(design.Folder, trench, PlantStatus.Forbidden);
            AddRoute(route, trench.Construction);
        }
        foreach (var facility in design.Network.ForbiddenFacilities)
        {
            plant.FacilitySites.Add(
                new FacilitySite(facility.KindName, Name: "", facility.Points[0], PlantStatus.Forbidden)
                {
                    Origin = $"{ForbiddenFacility.Kind.Name} {facility.Id} of {design.Folder}",
                    IsFromDesign = true,
                }
            );
        }
    }

    private static PlantRoute RouteFrom(string folder, NetworkElement trench, PlantStatus status) =>
        new($"the trench {trench.Id} of {folder}", trench.Points, status, IsFromDesign: true);

    private void AddMark(string folder, ElementKind kind, NetworkElement element)
    {
        var mark = (IMarkable)element;
        if (!mark.IsLocked && !mark.IsForbidden)
            return;
        if (mark.IsLocked && mark.IsForbidden)
        {
            throw new InputException(
                $"{folder}: {kind.Name} {element.Id} at {element.Points[0]} is both locked and forbidden. "
                    + "Clear one of the two."
            );
        }

        var status = mark.IsLocked ? PlantStatus.Kept | PlantStatus.Locked : PlantStatus.Forbidden;
        if (element is Trench trench)
            AddTrench(folder, trench, status);
        else
            AddFacility(folder, kind, (Facility)element, status);
    }

    private void AddTrench(string folder, Trench trench, PlantStatus status)
    {
        // A later phase lists all cables again, those in place too, and so has all the ways for them.
        int? freeWays = status.HasFlag(PlantStatus.Existing) ? trench.Ways : null;
        var works = new Works(trench.Laying) { Crosses = trench.Crosses, FreeWays = freeWays };
        var route = RouteFrom(folder, trench, status) with { IsToSite = trench.IsToSite, Works = works };

        // A line that was drawn by hand only comes near its road.
        if (DrawnEdits.IsDrawn(trench))
            route = new PlantRoute(route.Name, route.Points, status, IsFromDesign: false);
        AddRoute(route, trench.Construction);
    }

    private void AddRoute(PlantRoute route, Construction? construction)
    {
        var routes = construction == Construction.Leased ? plant.LeaseMarks : plant.Routes;
        routes.Add(route with { Construction = construction });
    }

    private void AddFacility(string folder, ElementKind kind, Facility facility, PlantStatus status)
    {
        bool isDrawn = facility.Node.Length == 0;
        bool keepsItsPrice = status.HasFlag(PlantStatus.Locked) && !facility.IsExisting;
        plant.FacilitySites.Add(
            new FacilitySite(kind.Name, facility.Name, facility.Points[0], status)
            {
                Price = keepsItsPrice ? facility.HousingCost : null,
                Capacity = facility.HomeCapacity is { } homes && !(isDrawn && homes == 0) ? Math.Max(0, homes) : null,
                Level = facility.FedLevel,
                Origin = $"{kind.Name} {facility.Id} of {folder}",
                IsFromDesign = true,
            }
        );
    }
}
