namespace GeoNetDesign.Planning.Model;

internal enum PremisesUse
{
    Homes,
    Business,
}
