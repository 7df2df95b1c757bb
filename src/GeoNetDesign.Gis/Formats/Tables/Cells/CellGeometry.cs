using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Formats.Tables.Cells;

/// <summary>The geometry in a cell, with the EPSG code (SRID) that it states, or 0.</summary>
internal readonly record struct CellGeometry(Part[] Parts, int Srid = 0);
