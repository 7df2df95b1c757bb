using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>Fibre that can be leased from one end of a line to the other.</summary>
internal sealed record LeaseOffer(Lease Lease, GeoPoint[] Points, double CostPerMetre);
