using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Planning.Model;

/// <summary>What became of one of the planner's sites. Each chain derives its own record, with its demand.</summary>
internal abstract record ServedSite : NetworkElement
{
    /// <summary>A GeoPackage holds 2,000 columns, of which the design needs some.</summary>
    public const int MostAttributes = 1900;

    public string Name { get; init; } = "";

    public SiteRole Role { get; init; }

    /// <summary>Where cable reaches it. Empty if none does.</summary>
    public string Node { get; init; } = "";

    public bool IsServed { get; init; }

    /// <summary>Why it is not served, or empty.</summary>
    public string Reason { get; init; } = "";

    /// <summary>About what serving it would add to the design. Null unless it is left out by choice.</summary>
    public double? CostToAdd { get; init; }

    public bool IsLeftOut => !IsServed && CostToAdd is not null;

    /// <summary>Null for a hub, and where the traffic is that of pairs.</summary>
    public DemandSource? DemandSource { get; init; }

    /// <summary>Null for a hub, and in a backbone.</summary>
    public PremisesUse? Use { get; init; }

    /// <summary>
    /// The other records of the planner's files that are the same premises, and have no site of their own.
    /// </summary>
    public string[] MergedIds { get; init; } = [];

    public abstract SiteDemand Demand { get; }

    /// <summary>The values of its record in the planner's file. They are written with it, and not read back.</summary>
    public FieldValue[] Attributes { get; init; } = [];

    public bool IsHub => Role == SiteRole.Hub;

    public string NameOrId => Name.Length > 0 ? Name : Id;

    /// <summary>Whether it needs and gets the same service as its like in another design.</summary>
    public virtual bool AsksTheSameAs(ServedSite other) =>
        Role == other.Role && IsServed == other.IsServed && Demand == other.Demand;
}
