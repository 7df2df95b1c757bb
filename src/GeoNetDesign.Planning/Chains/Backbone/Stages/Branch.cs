namespace GeoNetDesign.Planning.Chains.Backbone.Stages;

/// <summary>An outer part of a wired design, and what radio links for its sites would save.</summary>
internal readonly record struct Branch(long Saving, int[] Sites)
{
    public double SavingPerSite => (double)Saving / Sites.Length;
}
