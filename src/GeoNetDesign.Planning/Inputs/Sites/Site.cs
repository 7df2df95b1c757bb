using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Inputs.Conventions;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>
/// A place to serve, or a hub. Its id is the user's own wherever that can stand in a list and in a spreadsheet.
/// </summary>
internal sealed record Site(string Id, string Name, GeoPoint? Place)
{
    /// <summary>Where the user finds it: a file and record, or a flag.</summary>
    public required string Origin { get; init; }

    /// <summary>The id as the user wrote it.</summary>
    public string OwnId { get; init; } = "";

    /// <summary>Why it has no place.</summary>
    public string? Fault { get; init; }

    public double? Demand { get; init; }

    public DemandSource? DemandSource { get; init; }

    /// <summary>What a town chain takes it for.</summary>
    public PremisesUse? Use { get; init; }

    public Address Address { get; init; } = Address.None;

    /// <summary>The other records that a town chain takes for the same premises.</summary>
    public IReadOnlyList<Site> Merged { get; init; } = [];

    /// <summary>The hub that its own field asks for.</summary>
    public string HubName { get; init; } = "";

    /// <summary>What it was read from. It is null for a hub that is only a place.</summary>
    public Feature? Record { get; init; }

    /// <summary>The columns of the layer that has its record.</summary>
    public LayerColumns? Columns { get; init; }

    /// <summary>What an earlier phase says of it, if the planner has not listed it again.</summary>
    public ServedSite? Standing { get; init; }

    public override string ToString() => Name.Length > 0 ? Name : Id;
}
