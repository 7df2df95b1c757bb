using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Metro.Model;

/// <summary>A city-centre network, in which every street with demand has two routes to an exchange.</summary>
internal sealed record MetroNetwork()
    : Network([
        MetroSite.Kind,
        Multiplexer.Kind,
        Vault.Kind,
        MarkedProblem.Kind,
        StreetRoute.Kind,
        Cover.Kind,
        MetroCable.Kind,
        CopperCable.Kind,
        Street.Kind,
        UnprotectedStretch.Kind,
        Trench.Kind,
        Splice.Kind,
    ])
{
    public new IReadOnlyList<MetroSite> Sites
    {
        get => Get<MetroSite>();
        init => Set(value);
    }

    public IReadOnlyList<Multiplexer> Multiplexers
    {
        get => Get<Multiplexer>();
        init => Set(value);
    }

    public IReadOnlyList<Vault> Vaults
    {
        get => Get<Vault>();
        init => Set(value);
    }

    public IReadOnlyList<StreetRoute> Routes
    {
        get => Get<StreetRoute>();
        init => Set(value);
    }

    public IReadOnlyList<Cover> Covers
    {
        get => Get<Cover>();
        init => Set(value);
    }

    public IReadOnlyList<MetroCable> Cables
    {
        get => Get<MetroCable>();
        init => Set(value);
    }

    public IReadOnlyList<CopperCable> Copper
    {
        get => Get<CopperCable>();
        init => Set(value);
    }

    public IReadOnlyList<Street> Streets
    {
        get => Get<Street>();
        init => Set(value);
    }

    public IReadOnlyList<UnprotectedStretch> Unprotected
    {
        get => Get<UnprotectedStretch>();
        init => Set(value);
    }

    public IReadOnlyList<Splice> Splices
    {
        get => Get<Splice>();
        init => Set(value);
    }
}
