using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Styling;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>The settings that price and equip a backbone, checked against each other.</summary>
internal sealed class BackbonePrices
{
    private readonly Dictionary<(int From, int To), EquipmentOffer> offers = [];

    public BackbonePrices(SettingValues settings)
    {
        Technologies = settings.Get(BackboneSettings.Technologies);
        Cables = settings.Get(BackboneSettings.Cables);
        (Shelter, Closure) = (settings.Get(BackboneSettings.ShelterCost), settings.Get(BackboneSettings.ClosureCost));
        MaxDelay = settings.Get(BackboneSettings.MaxDelay);
        Radio = new(
            settings.Get(BackboneSettings.RadioRange),
            settings.Get(BackboneSettings.RadioCost),
            settings.Get(BackboneSettings.RadioGbps),
            settings.Get(BackboneSettings.RadioDelay)
        );
        IsSpliced = settings.Get(BackboneSettings.Cabling) == "spliced";

        var names = Technologies.Select(technology => technology.Name).ToList();
        if (names.Distinct().Count() < names.Count || names.Count > 32)
            throw new InputException(
                $"{settings.SourceOf(BackboneSettings.Technologies)} must list each technology once, and no more than 32."
            );
        if (Cables.DistinctBy(cable => cable.Fibres).Count() < Cables.Count)
            throw new InputException(
                $"{settings.SourceOf(BackboneSettings.Cables)} lists a number of fibres twice. Keep one entry for each."
            );
        string source = settings.SourceOf(BackboneSettings.Equipment);
        int PositionOf(string name) =>
            names.IndexOf(name) is >= 0 and int position
                ? position
                : throw new InputException(
                    $"{source} has an entry for '{name}', which is not among the technologies ({Spelling.List(names)}). List technologies and equipment that match."
                );
        foreach (var offer in settings.Get(BackboneSettings.Equipment))
        {
            if (!offers.TryAdd((PositionOf(offer.From), PositionOf(offer.To)), offer))
                throw new InputException($"{source} lists {Label(offer)} twice. Keep one entry.");
        }
        foreach (var ((from, to), offer) in offers.ToList())
            offers.TryAdd((to, from), offer with { From = offer.To, To = offer.From });

        Catalogue = new Catalogue(
            Technologies.Select(technology => Units.Quantity(technology.GbpsPerFibre)),
            offers.Select(pair => new Equipment(
                pair.Key.From,
                pair.Key.To,
                Units.Money(pair.Value.Cost),
                Units.Quantity(pair.Value.Delay)
            ))
        );
    }

    public IReadOnlyList<Technology> Technologies { get; }

    /// <summary>Priced by the metre.</summary>
    public IReadOnlyList<CableSize> Cables { get; }

    public Catalogue Catalogue { get; }

    public double Shelter { get; }

    public double Closure { get; }

    public double MaxDelay { get; }

    public RadioOffer Radio { get; }

    public bool IsSpliced { get; }

    public IEnumerable<EquipmentOffer> Offers => offers.Values;

    /// <summary>How the shelters layer names a piece of equipment.</summary>
    public static string Label(EquipmentOffer offer) => $"{offer.From} to {offer.To}";

    public EquipmentOffer Offer(int from, int to) => offers[(from, to)];
}
