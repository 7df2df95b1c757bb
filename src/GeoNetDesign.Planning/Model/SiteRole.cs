using GeoNetDesign.Planning.Chains.Backbone;

namespace GeoNetDesign.Planning.Model;

internal enum SiteRole
{
    Demand,
    Hub,
}
