namespace GeoNetDesign.Planning.Model;

internal enum SiteRole
{
    Demand,
    Hub,
}
