using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Model;

/// <summary>A wide-area network: connections that run over spans from shelter to shelter, in cables.</summary>
internal sealed record BackboneNetwork()
    : Network([
        BackboneSite.Kind,
        Shelter.Kind,
        SpliceClosure.Kind,
        MarkedProblem.Kind,
        RadioLink.Kind,
        TrenchCut.Kind,
        OpticalSpan.Kind,
        BackboneCable.Kind,
        Trench.Kind,
        Connection.Kind,
    ])
{
    public new IReadOnlyList<BackboneSite> Sites
    {
        get => Get<BackboneSite>();
        init => Set(value);
    }

    public IReadOnlyList<Shelter> Shelters
    {
        get => Get<Shelter>();
        init => Set(value);
    }

    public IReadOnlyList<SpliceClosure> Closures
    {
        get => Get<SpliceClosure>();
        init => Set(value);
    }

    public IReadOnlyList<RadioLink> RadioLinks
    {
        get => Get<RadioLink>();
        init => Set(value);
    }

    public IReadOnlyList<TrenchCut> Cuts
    {
        get => Get<TrenchCut>();
        init => Set(value);
    }

    public IReadOnlyList<OpticalSpan> Spans
    {
        get => Get<OpticalSpan>();
        init => Set(value);
    }

    public IReadOnlyList<BackboneCable> Cables
    {
        get => Get<BackboneCable>();
        init => Set(value);
    }

    /// <summary>A spare route comes right after its main one.</summary>
    public IReadOnlyList<Connection> Connections
    {
        get => Get<Connection>();
        init => Set(value);
    }
}
