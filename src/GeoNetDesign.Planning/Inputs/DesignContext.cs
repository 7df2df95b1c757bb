using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs;

/// <summary>A job in the course of being done.</summary>
/// <param name="Job">What was asked for.</param>
/// <param name="Plant">What the design has to fit in with.</param>
/// <param name="Inputs">The files that have been read so far.</param>
/// <param name="Findings">What there is to tell the planner.</param>
internal sealed record DesignContext(DesignJob Job, ExistingPlant Plant, List<InputRecord> Inputs, Findings Findings)
{
    public SettingValues Settings => Job.Settings;
}
