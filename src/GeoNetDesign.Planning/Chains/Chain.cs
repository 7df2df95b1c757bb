using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Searching;

namespace GeoNetDesign.Planning.Chains;

/// <summary>One kind of network: how it is designed, priced, checked and stored. No chain uses another.</summary>
internal abstract class Chain : IChainRules
{
    public abstract ChainDescription Description { get; }

    public string Name => Description.Name;

    /// <summary>Reads the roads and sites, and runs the stages.</summary>
    public abstract ChainResult Design(DesignContext context, StageRunner stages);

    /// <summary>Adds what the design is worth, once it is chosen and earlier phases have been credited.</summary>
    public virtual ChainResult Appraise(ChainResult result, DesignContext context) => result;

    public abstract Pricing Pricing(SettingValues settings);

    public abstract void Check(Design design, Verifier verifier);

    /// <summary>The fields are the same under any settings. The styles may follow a catalogue.</summary>
    public abstract NetworkLayers Layers(SettingValues settings);

    /// <summary>The price of the housing of a facility that was drawn by hand, and states none.</summary>
    public abstract double UsualFacilityCost(SettingValues settings);
}
