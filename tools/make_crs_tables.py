#!/usr/bin/python3
"""Regenerates the coordinate system tables of GeoNetDesign.Gis from PROJ's database.

Needs pyproj and numpy (Debian: python3-pyproj python3-numpy). Takes a few minutes.
"""
import re
import sqlite3
import warnings
from pathlib import Path
from typing import Any, Iterator, Optional

import numpy as np
import pyproj
from pyproj import CRS, Transformer
from pyproj.database import get_database_metadata, query_crs_info
from pyproj.enums import PJType
from pyproj.transformer import TransformerGroup

TARGET = Path(__file__).resolve().parent.parent / "src/GeoNetDesign.Gis/Coordinates"
KEPT = ("lat_0", "lon_0", "lat_1", "lat_2", "lat_ts", "k", "x_0", "y_0", "alpha", "gamma", "no_uoff", "axis")
ARCSECOND = np.pi / 180 / 3600
WGS84 = (6378137.0, 298.257223563)
Box = tuple[float, float, float, float]


def number(value: float, places: int = 10) -> str:
    text = f"{value:.{places}f}".rstrip("0").rstrip(".")
    return "0" if text == "-0" else text


def within(box: Box, east_share: Any, north_share: Any) -> tuple[Any, Any]:
    west, south, east, north = box
    lon = west + east_share * ((east - west) % 360 or 360)
    return (lon + 180) % 360 - 180, south + north_share * (north - south)


def native(geographic: Any, lon: Any, lat: Any) -> tuple[Any, Any]:
    """Degrees from Greenwich, in a geographic system's own unit and from its own meridian."""
    unit = np.degrees(geographic.axis_info[0].unit_conversion_factor)
    return (lon - meridian(geographic)) / unit, lat / unit


def meridian(crs: Any) -> float:
    return float(np.degrees(crs.prime_meridian.longitude * crs.prime_meridian.unit_conversion_factor))


def ellipsoid(crs: Any) -> tuple[float, float]:
    return crs.ellipsoid.semi_major_metre, crs.ellipsoid.inverse_flattening


def geocentric(shape: tuple[float, float], lon: Any, lat: Any) -> Any:
    flattening = 1 / shape[1] if shape[1] else 0
    e2, lam, phi = flattening * (2 - flattening), np.radians(lon), np.radians(lat)
    n = shape[0] / np.sqrt(1 - e2 * np.sin(phi) ** 2)
    return np.stack([n * np.cos(phi) * np.cos(lam), n * np.cos(phi) * np.sin(lam), n * (1 - e2) * np.sin(phi)], axis=1)


def fit_shift(crs: Any, operation: Any) -> Optional[Any]:
    """Seven position-vector parameters that move points as the operation does, whatever steps it is made of."""
    grid = np.linspace(0.05, 0.95, 5)
    lon, lat = within(operation.area_of_use.bounds, np.repeat(grid, 5), np.tile(grid, 5))
    to_lon, to_lat = operation.transform(*native(crs, lon, lat))
    if not np.isfinite([to_lon, to_lat]).all():
        return None
    source, target = geocentric(ellipsoid(crs), lon, lat), geocentric(WGS84, to_lon, to_lat)
    lam, phi = np.radians(to_lon), np.radians(to_lat)
    east = np.stack([-np.sin(lam), np.cos(lam), 0 * lam], axis=1)
    north = np.stack([-np.sin(phi) * np.cos(lam), -np.sin(phi) * np.sin(lam), np.cos(phi)], axis=1)
    rows = np.vstack([
        np.column_stack([d, np.cross(source, d) * ARCSECOND, (source * d).sum(1) * 1e-6]) for d in (east, north)
    ])
    wanted = np.concatenate([((target - source) * d).sum(1) for d in (east, north)])
    for size in (0, 3, 6, 7):
        fitted = np.zeros(7)
        if size:
            fitted[:size] = np.round(np.linalg.lstsq(rows[:, :size], wanted, rcond=1e-7)[0], 4)
        if np.abs(rows @ fitted - wanted).max() < (0.05 if size < 7 else 0.5):
            return fitted
    return None


def shifts(crs: Any) -> Iterator[str]:
    if crs.equals("EPSG:4326", ignore_axis_order=True):
        yield "0 -180 -90 180 90 0 0 0 0 0 0 0"
        return
    for operation in TransformerGroup(crs, "EPSG:4326", always_xy=True).transformers:
        if operation.accuracy >= 0 and operation.area_of_use and "grid" not in operation.definition:
            fitted = fit_shift(crs, operation)
            if fitted is not None:
                yield " ".join(number(v, 4) for v in (operation.accuracy, *operation.area_of_use.bounds, *fitted))


def plain(name: str) -> str:
    return re.sub("[^a-z0-9]|ensemble$", "", re.sub("^d_", "", name.lower()))


def datum_row(geographic: Any, database: sqlite3.Connection) -> list[str]:
    names = [geographic.datum.name, geographic.name]
    for name in (geographic.datum.name, geographic.datum.name + " ensemble"):
        names += [alias for alias, in database.execute(
            "select alt_name from alias_name a join geodetic_datum d on a.auth_name = d.auth_name and a.code = d.code "
            "where table_name = 'geodetic_datum' and d.name = ?", (name,))]
    return [geographic.name, " ".join(dict.fromkeys(map(plain, names))), *map(number, ellipsoid(geographic)),
            ";".join(shifts(geographic))]


def projection(crs: Any) -> tuple[str, str]:
    values = crs.to_dict()
    method = values.get("proj", "unknown")
    if method == "utm":
        method = "tmerc"
        values.update(lon_0=6 * values["zone"] - 183, k=0.9996, x_0=500000, y_0=1e7 if "south" in values else 0)
    if "Belgium" in crs.coordinate_operation.method_name:
        # PROJ leaves out this method's rotation of 29 arc seconds, so files that name it disagree by up to a kilometre.
        method = "lcc_belgium"
    if method == "merc" and values.get("nadgrids") == "@null":
        method = "webmerc"
    for alias, key in (("k_0", "k"), ("lonc", "lon_0")):
        if alias in values:
            values[key] = values[alias]
    if "no_uoff" in values:
        values["no_uoff"] = 1
    kept = [(key, values[key]) for key in KEPT if key in values and (values[key] != 0 or key == "gamma")]
    return method, " ".join(f"{key}={value if isinstance(value, str) else number(value)}" for key, value in kept)


def system_row(code: str, crs: Any, datum: int) -> list[str]:
    method, parameters, controls = "longlat", "", []
    unit = crs.axis_info[0].unit_conversion_factor
    if crs.is_projected:
        method, parameters = projection(crs)
        forward = Transformer.from_crs(crs.geodetic_crs, crs, always_xy=True)
        for share in (0.45, 0.9):
            lon, lat = (round(v, 2) for v in within(crs.area_of_use.bounds, share, share))
            x, y = forward.transform(*native(crs.geodetic_crs, lon, lat), errcheck=True)
            controls += [number(v, 2) for v in (x, y, lon, lat)]
    else:
        unit = np.degrees(unit)
    return [code, crs.name, str(datum), number(meridian(crs)), number(unit, 12), method, parameters,
            " ".join(map(number, crs.area_of_use.bounds)), " ".join(controls)]


def horizontal_rows(database: sqlite3.Connection) -> list[list[str]]:
    """Each EPSG system with heights, and the same system without them."""
    compound = database.execute(
        "select code, horiz_crs_code from compound_crs where auth_name = 'EPSG' and horiz_crs_auth_name = 'EPSG'")
    rows = list(compound)
    rows += database.execute(
        "select with_heights.code, min(flat.code) from geodetic_crs with_heights join geodetic_crs flat "
        "using (auth_name, datum_auth_name, datum_code, name) where auth_name = 'EPSG' "
        "and with_heights.type = 'geographic 3D' and flat.type = 'geographic 2D' and not flat.deprecated "
        "group by with_heights.code")
    return [[str(code), str(horizontal)] for code, horizontal in sorted(rows)]


def write(name: str, columns: str, rows: list[list[str]]) -> None:
    version = get_database_metadata("EPSG.VERSION")
    credit = (f"# Derived from the EPSG Dataset {version} (owned by IOGP) and Esri's definitions, "
              f"as held by PROJ {pyproj.proj_version_str}. Written by tools/make_crs_tables.py.")
    (TARGET / name).write_text("\n".join([credit, "# " + columns, *map("\t".join, rows)]) + "\n", encoding="utf-8")


def main() -> None:
    warnings.simplefilter("ignore")
    database = sqlite3.connect(Path(pyproj.datadir.get_data_dir(), "proj.db"))
    found = [info for authority in ("EPSG", "ESRI") for info in query_crs_info(
        authority, [PJType.GEOGRAPHIC_2D_CRS, PJType.PROJECTED_CRS], allow_deprecated=True)]
    found.sort(key=lambda info: (
        info.deprecated, info.auth_name, info.type != PJType.GEOGRAPHIC_2D_CRS, int(info.code)))
    datums: list[list[str]] = []
    positions: dict[str, int] = {}
    systems = []
    for info in found:
        code = f"{info.auth_name}:{info.code}"
        crs: Any = CRS(code)
        if not crs.area_of_use or not 6.3e6 < crs.ellipsoid.semi_major_metre < 6.4e6:
            continue
        try:
            key = plain(crs.datum.name)
            if key not in positions:
                geographic = crs.geodetic_crs.to_2d() if hasattr(crs, "to_2d") else crs.geodetic_crs
                datums.append(datum_row(geographic, database))
                positions[key] = len(datums) - 1
            systems.append(system_row(code, crs, positions[key]))
        except (pyproj.exceptions.ProjError, IndexError) as error:
            print(f"{code} is left out: {error}")
    write("datums.tsv", "name, aliases, semi-major axis, inverse flattening, "
          "shifts (accuracy west south east north dx dy dz rx ry rz scale; ...)", datums)
    write("horizontal.tsv", "code of a system with heights, code of that system without them",
          horizontal_rows(database))
    write("systems.tsv", "code, name, datum row, prime meridian, unit, method, parameters, area, "
          "control points (x y longitude latitude, on the system's own datum)", systems)


if __name__ == "__main__":
    main()
