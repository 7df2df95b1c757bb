namespace GeoNetDesign.Planning.Chains.Backbone.Model;

internal enum ConnectionRole
{
    Main,

    /// <summary>The second route of a protected connection.</summary>
    Spare,
}
