using System.Collections.Immutable;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Model;

/// <summary>
/// What a chain designs: lists of typed elements, which refer to each other by id. Each chain derives a record with a
/// property for each of its kinds. The bill, the verifier and the layers go through <see cref="Kinds"/>, and so serve
/// every chain.
/// </summary>
/// <remarks>
/// A network that is read from a folder may have been edited by hand. Its ids can then be missing or repeated, and
/// the verifier has to report that and go on.
/// </remarks>
internal abstract record Network
{
    private ImmutableDictionary<Type, IReadOnlyList<Element>> lists = ImmutableDictionary<
        Type,
        IReadOnlyList<Element>
    >.Empty;

    /// <param name="chainKinds">
    /// In the order of a map, the topmost first. Sites, problems and trenches are among them.
    /// </param>
    protected Network(IReadOnlyList<ElementKind> chainKinds) =>
        Kinds = [.. chainKinds, ForbiddenFacility.Kind, ForbiddenTrench.Kind, AvoidedLine.Kind];

    /// <summary>In the order of a map, the topmost first.</summary>
    public IReadOnlyList<ElementKind> Kinds { get; }

    public IReadOnlyList<Trench> Trenches
    {
        get => Get<Trench>();
        init => Set(value);
    }

    public IReadOnlyList<ServedSite> Sites => Get<ServedSite>();

    public IReadOnlyList<MarkedProblem> Problems
    {
        get => Get<MarkedProblem>();
        init => Set(value);
    }

    public IReadOnlyList<ForbiddenFacility> ForbiddenFacilities
    {
        get => Get<ForbiddenFacility>();
        init => Set(value);
    }

    public IReadOnlyList<ForbiddenTrench> ForbiddenTrenches
    {
        get => Get<ForbiddenTrench>();
        init => Set(value);
    }

    public IReadOnlyList<AvoidedLine> Avoided
    {
        get => Get<AvoidedLine>();
        init => Set(value);
    }

    public IEnumerable<ElementKind> PricedKinds => Kinds.Where(kind => kind.IsPriced);

    /// <summary>Each cost stands on exactly one element, so the total is their sum.</summary>
    public double TotalCost => Units.RoundToCents(PricedKinds.Sum(CostOf));

    public double CostOf(ElementKind kind) =>
        Units.RoundToCents(Elements<NetworkElement>(kind).Sum(element => element.Cost));

    /// <summary>The elements of one kind, as their own record or any that it derives from.</summary>
    public IReadOnlyList<T> Elements<T>(ElementKind kind)
        where T : Element => lists.TryGetValue(kind.Type, out var list) ? (IReadOnlyList<T>)list : [];

    /// <summary>The elements of every kind that is a <typeparamref name="T"/>.</summary>
    public IEnumerable<T> All<T>()
        where T : Element => Kinds.Where(kind => kind.Is<T>()).SelectMany(Elements<T>);

    public ElementKind KindOf(Element element) => Kinds.First(kind => kind.Type == element.GetType());

    /// <summary>A copy with other elements of one kind.</summary>
    public Network With(ElementKind kind, IEnumerable<Element> elements)
    {
        // The array must be of the kind's own record, or the chain's typed property could not return it.
        Element[] given = [.. elements];
        var typed = (Element[])Array.CreateInstance(kind.Type, given.Length);
        given.CopyTo(typed, 0);
        return this with { lists = lists.SetItem(kind.Type, typed) };
    }

    /// <summary>
    /// The part of the total that can wait until a home orders service, in a chain that tells it apart.
    /// </summary>
    public virtual double? CostToConnect() => null;

    /// <summary>Null in a chain whose bill is not divided.</summary>
    public virtual IBillSections? BillSections() => null;

    /// <summary>Counts demand sites. Hubs are left aside.</summary>
    public int CountSites(bool served) => Sites.Count(site => site.Role == SiteRole.Demand && site.IsServed == served);

    /// <summary>The box around its lines, and the areas and points that are near them.</summary>
    public Box Extent() =>
        MapExtent.Around(PointsOf(ElementShape.Line), PointsOf(ElementShape.Area), PointsOf(ElementShape.Point));

    protected IReadOnlyList<T> Get<T>()
        where T : Element => Elements<T>(Kinds.First(kind => kind.Is<T>()));

    /// <summary>For the <c>init</c> of a typed property.</summary>
    protected void Set<T>(IReadOnlyList<T> elements)
        where T : Element => lists = lists.SetItem(typeof(T), elements);

    private IEnumerable<GeoPoint> PointsOf(ElementShape shape) =>
        Kinds
            .Where(kind => kind.Shape == shape && !kind.IsSurroundings)
            .SelectMany(Elements<Element>)
            .SelectMany(element => element.Points);
}
