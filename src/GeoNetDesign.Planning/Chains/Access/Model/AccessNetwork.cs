using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Access.Model;

/// <summary>An access network: levels of cable, and the concentrators where one hands over to the next.</summary>
internal sealed record AccessNetwork()
    : Network([AccessSite.Kind, Concentrator.Kind, MarkedProblem.Kind, AccessCable.Kind, Trench.Kind])
{
    public new IReadOnlyList<AccessSite> Sites
    {
        get => Get<AccessSite>();
        init => Set(value);
    }

    public IReadOnlyList<Concentrator> Concentrators
    {
        get => Get<Concentrator>();
        init => Set(value);
    }

    public IReadOnlyList<AccessCable> Cables
    {
        get => Get<AccessCable>();
        init => Set(value);
    }
}
