using System.Runtime.CompilerServices;

namespace GeoNetDesign.Tests.Support;

/// <summary>These tests give the same result on every machine. Those that need GDAL are in tests/gdal.</summary>
internal static class WithoutGdal
{
    [ModuleInitializer]
    public static void Hide() => Environment.SetEnvironmentVariable("GEONET_GDAL", AppContext.BaseDirectory);
}
