using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>
/// The premises that have no outline. Each is taken to be the middle of a house, which others' lead-ins pass by.
/// </summary>
internal sealed class PointPremises(IEnumerable<Destination?> destinations)
{
    private const double HalfHouseMetres = 3;

    private readonly FlatIndex places = new(
        destinations
            .OfType<Destination>()
            .Where(premises => premises.Walls.Count == 0)
            .Select(premises => premises.Place)
    );

    /// <summary>
    /// Points close to either end are no obstacle: they are the same house, or addresses at the kerb.
    /// </summary>
    public bool AreInTheWay(FlatSegment leadIn)
    {
        bool Blocks(FlatPoint place) =>
            leadIn.DistanceTo(place) < HalfHouseMetres
            && place.DistanceTo(leadIn.A) > HalfHouseMetres
            && place.DistanceTo(leadIn.B) > 2 * HalfHouseMetres;
        return places.Near(leadIn.Middle, leadIn.Length / 2).Exists(place => Blocks(places[place].A));
    }
}
