using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Inputs.Conventions;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>The columns of a layer that hold the sites' attributes. Each is null if the layer has none.</summary>
internal sealed class SiteFields
{
    private readonly LayerColumns columns;
    private readonly Column? street;
    private readonly Column? houseNumber;
    private readonly Column? flat;

    /// <summary>
    /// Takes the fields that the settings name, and otherwise those of the layer's convention that fit.
    /// </summary>
    public SiteFields(LayerColumns columns, NamedFields named)
    {
        this.columns = columns;
        Id = named.Find(SiteSettings.IdField, columns) ?? FindId();
        Name = named.Find(SiteSettings.NameField, columns) ?? FindName();
        Hub = named.Find(SiteSettings.HubField, columns) ?? FindHub();
        street = columns.Find(Meaning.Street);
        houseNumber = columns.Find(Meaning.HouseNumber);
        flat = columns.Find(Meaning.Unit);
    }

    public Column? Id { get; }

    public Column? Name { get; }

    public Column? Hub { get; }

    public bool HasAddresses => street is not null && houseNumber is not null;

    public Address ReadAddress(Feature feature)
    {
        if (street is null && houseNumber is null && flat is null)
            return Address.None;
        return new Address(street?.Code(feature) ?? "", houseNumber?.Code(feature) ?? "", flat?.Code(feature) ?? "");
    }

    private Column? FindId()
    {
        // OpenStreetMap's converters put the ids of ways and of relations in different columns.
        if (columns.Combined(Meaning.Id) is { } known)
            return known;

        // Ids that are repeated are still the planner's, and get a warning, unless another column does better.
        var guessed = columns.Guessed(Meaning.Id).ToList();
        return guessed.Find(columns.TellsRecordsApart) ?? guessed.Find(column => columns.Codes(column).Count() <= 2);
    }

    private Column? FindName()
    {
        if (columns.Find(Meaning.Name) is { } name)
            return name;

        bool Fits(Column column) => !columns.IsStrayTag(column) && NamesFewAlike(column);
        return columns.Find(Meaning.OtherName, Fits);
    }

    /// <summary>In a table of addresses, the town is no site's name, even where it has few sites.</summary>
    private bool NamesFewAlike(Column column)
    {
        bool isAddress = Spelling.Plain(column.Name).Contains("address", StringComparison.Ordinal);
        if (isAddress)
            return true;

        var codes = columns.Codes(column).ToList();
        bool areAllDifferent = codes.Distinct().Count() == codes.Count;
        return areAllDifferent || (columns.TellsRecordsApart(column) && columns.Find(Meaning.Street) is null);
    }

    private Column? FindHub()
    {
        var hub = columns.Filled("hub") ?? columns.Filled("hub_name");
        return hub is not null && columns.IsStrayTag(hub) ? null : hub;
    }
}
