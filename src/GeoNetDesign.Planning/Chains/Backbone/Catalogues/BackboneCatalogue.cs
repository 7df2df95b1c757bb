using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Planning.Chains.Backbone.Catalogues;

/// <summary>
/// What a backbone can be built from, and at what prices, with the settings checked against each other. Technologies
/// are numbered by their position, from the lowest.
/// </summary>
internal sealed class BackboneCatalogue
{
    private const int MostTechnologies = 32;

    private readonly OrderedDictionary<Conversion, EquipmentOffer> offers = [];
    private readonly Dictionary<EquipmentType, EquipmentOffer> offersByType = [];

    public BackboneCatalogue(SettingValues settings)
    {
        Technologies = settings.Get(BackboneSettings.Technologies);
        Cables = settings.Get(BackboneSettings.Cables);
        ShelterCost = settings.Get(BackboneSettings.ShelterCost);
        ClosureCost = settings.Get(BackboneSettings.ClosureCost);
        MaxDelay = settings.Get(BackboneSettings.MaxDelay);
        Radio = ReadRadio(settings);
        IsSpliced = settings.Get(BackboneSettings.Cabling) == BackboneSettings.SplicedCabling;

        RequireDistinctTechnologies(settings.SourceOf(BackboneSettings.Technologies));
        RequireDistinctCables(settings.SourceOf(BackboneSettings.Cables));
        AddListedOffers(settings);
        AddOppositeOffers();
        foreach (var offer in offers.Values)
            offersByType.TryAdd(offer.Type, offer);
        ForSolvers = BuildSolverCatalogue();
    }

    public IReadOnlyList<Technology> Technologies { get; }

    /// <summary>They are priced by the metre.</summary>
    public IReadOnlyList<CableSize> Cables { get; }

    /// <summary>The technologies and the equipment, in the solvers' units.</summary>
    public Catalogue ForSolvers { get; }

    /// <summary>Without its equipment.</summary>
    public double ShelterCost { get; }

    public double ClosureCost { get; }

    public double MaxDelay { get; }

    public RadioOffer Radio { get; }

    /// <summary>Whether spans that share a trench share its cables.</summary>
    public bool IsSpliced { get; }

    /// <summary>The equipment between two technologies, which must be on offer.</summary>
    public EquipmentOffer OfferBetween(int from, int to) => offers[new Conversion(from, to)];

    public EquipmentOffer? FindOffer(EquipmentType type) => offersByType.GetValueOrDefault(type);

    private static RadioOffer ReadRadio(SettingValues settings) =>
        new(
            settings.Get(BackboneSettings.RadioRange),
            settings.Get(BackboneSettings.RadioCost),
            settings.Get(BackboneSettings.RadioGbps),
            settings.Get(BackboneSettings.RadioDelay)
        );

    private void RequireDistinctTechnologies(string source)
    {
        int names = Technologies.DistinctBy(technology => technology.Name).Count();
        if (names < Technologies.Count || Technologies.Count > MostTechnologies)
            throw new InputException($"{source} must list each technology once, and no more than {MostTechnologies}.");
    }

    private void RequireDistinctCables(string source)
    {
        int sizes = Cables.DistinctBy(cable => cable.Fibres).Count();
        if (sizes < Cables.Count)
            throw new InputException($"{source} lists a number of fibres twice. Keep one entry for each.");
    }

    private void AddListedOffers(SettingValues settings)
    {
        string source = settings.SourceOf(BackboneSettings.Equipment);
        foreach (var offer in settings.Get(BackboneSettings.Equipment))
        {
            var conversion = new Conversion(FindTechnology(offer.From, source), FindTechnology(offer.To, source));
            if (!offers.TryAdd(conversion, offer))
                throw new InputException($"{source} lists {offer.Type} twice. Keep one entry.");
        }
    }

    /// <summary>An entry also prices the opposite direction, unless that has its own.</summary>
    private void AddOppositeOffers()
    {
        foreach (var (conversion, offer) in offers.ToList())
        {
            var opposite = new Conversion(conversion.To, conversion.From);
            offers.TryAdd(opposite, offer with { From = offer.To, To = offer.From });
        }
    }

    private int FindTechnology(string name, string source)
    {
        var names = Technologies.Select(technology => technology.Name).ToList();
        int position = names.IndexOf(name);
        if (position >= 0)
            return position;
        throw new InputException(
            $"{source} has an entry for '{name}', which is not among the technologies ({Spelling.List(names)}). "
                + "List technologies and equipment that match."
        );
    }

    private Catalogue BuildSolverCatalogue()
    {
        List<Equipment> equipment = [];
        foreach (var (conversion, offer) in offers)
        {
            long cost = Units.ToMoneyUnits(offer.Cost);
            long delay = Units.ToQuantityUnits(offer.Delay);
            equipment.Add(new Equipment(conversion.From, conversion.To, cost, delay));
        }
        var capacities = Technologies.Select(technology => Units.ToQuantityUnits(technology.GbpsPerFibre));
        return new Catalogue(capacities, equipment);
    }

    private readonly record struct Conversion(int From, int To);
}
