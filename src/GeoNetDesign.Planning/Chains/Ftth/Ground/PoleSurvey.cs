using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>The poles of a town, and the spans that the planner allows between them.</summary>
internal sealed class PoleSurvey(Surroundings surroundings, GroundOptions options)
{
    // Poles this close together are one, and so is the end of a span this close to a pole.
    private const double SamePoleMetres = 1.5;

    // New poles are offered at this share of the longest span, so that one can be left out or a street crossed.
    private const double NewPoleSpacing = 0.48;
    private const double BesideTrenchMetres = 0.7;

    private readonly VertexPool places = new(SamePoleMetres);
    private readonly List<PoleSite> poles = [];

    public IReadOnlyList<PoleSite> Poles => poles;

    /// <summary>Between the positions of two poles. If there are any, the poles of the file have no others.</summary>
    public List<Segment> DrawnSpans { get; } = [];

    /// <summary>Gives the pole's position, which is an earlier one's if that stands in the same place.</summary>
    public int Add(GeoPoint place, string name, bool isNew, double? cost)
    {
        var flat = surroundings.Map.ToMetres(place);
        int position = places.Add(surroundings.Map.ToDegrees(flat));
        if (position == poles.Count)
            poles.Add(new PoleSite(flat, name, isNew, cost ?? (isNew ? options.NewPoleCost : options.MakeReadyCost)));
        return position;
    }

    /// <summary>Every vertex of a line is a pole too.</summary>
    public void Read(SourceLayer layer, Findings findings)
    {
        var features = GroundFiles.Fitting(layer, "point or line", part => part.Kind != PartKind.Ring, findings);
        var columns = new PlantColumns(layer, findings);
        var price = columns.HousingPrice();
        HashSet<int> read = [];
        foreach (var feature in features)
        {
            foreach (var part in feature.Parts.Where(part => part.Kind == PartKind.Point))
                read.Add(Add(part.Points[0], columns.NameOf(feature), isNew: false, price(feature)));
        }
        foreach (var line in features.SelectMany(feature => feature.Parts).Where(GroundFiles.IsLine))
        {
            int[] ends = Array.ConvertAll(line.Points, point => Add(point, name: "", isNew: false, cost: null));
            read.UnionWith(ends);
            DrawnSpans.AddRange(
                ends.Zip(ends.Skip(1), (from, to) => new Segment(from, to, Line: 0)).Where(span => span.A != span.B)
            );
        }
        string spans = DrawnSpans.Count > 0 ? $" and {Spelling.Count(DrawnSpans.Count, "span")}" : "";
        findings.Note($"{layer.Name}: {Spelling.Count(read.Count, "pole")}{spans}.");
    }

    /// <summary>Offers new poles along the sides and lanes, wherever none stands nearby.</summary>
    public void OfferNew(Frontages frontages)
    {
        double spacing = NewPoleSpacing * options.MaxSpanMetres;
        var taken = new VertexPool(spacing);
        foreach (var pole in poles)
            taken.Add(surroundings.Map.ToDegrees(pole.Place));

        var lines = Enumerable.Range(0, frontages.Index.Count).Select(frontage => frontages.Index[frontage]);
        foreach (var piece in lines.SelectMany(line => line.Pieces(spacing / 8)))
        {
            var place = Beside(piece);
            if (!frontages.IsClear(new FlatSegment(piece.Middle, place)))
                continue;
            int count = taken.Points.Count;
            if (taken.Add(surroundings.Map.ToDegrees(place)) == count)
                Add(surroundings.Map.ToDegrees(place), name: "", isNew: true, cost: null);
        }
    }

    /// <summary>On the hand that is away from the carriageway.</summary>
    private FlatPoint Beside(FlatSegment trench)
    {
        var aside = trench.Direction.Left() * BesideTrenchMetres;
        if (surroundings.CentreLines.Nearest(trench.Middle, options.MaxSpanMetres) is not { } centre)
            return trench.Middle + aside;
        var outwards = trench.Middle - surroundings.CentreLines[centre].NearestTo(trench.Middle);
        return outwards.Dot(aside) > 0 ? trench.Middle + aside : trench.Middle - aside;
    }
}
