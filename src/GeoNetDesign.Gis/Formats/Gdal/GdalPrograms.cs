using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace GeoNetDesign.Gis.Formats.Gdal;

/// <summary>GDAL's command-line programs, where they are installed.</summary>
internal sealed class GdalPrograms
{
    public const string HowToInstall =
        "GDAL comes with QGIS, and as the package gdal-bin on Debian and Ubuntu, or gdal in Homebrew and conda. "
        + $"If it is not on PATH, set {FolderVariable} to the folder of its program ogr2ogr.";

    private const string FolderVariable = "GEONET_GDAL";

    private readonly string folder;

    private GdalPrograms(string folder) => this.folder = folder;

    /// <summary>Null if it is not installed. A folder in the variable is the only one that is looked in.</summary>
    public static GdalPrograms? Find()
    {
        string? chosen = Environment.GetEnvironmentVariable(FolderVariable);
        var folders = string.IsNullOrEmpty(chosen) ? FoldersOnPath().Concat(FoldersOfQgis()) : [chosen];
        string? found = folders.FirstOrDefault(each => File.Exists(ProgramIn(each, "ogr2ogr")));
        return found is null ? null : new GdalPrograms(Path.GetFullPath(found));
    }

    /// <summary>Runs one of the programs without a shell, and ends it if the run is cancelled.</summary>
    public GdalResult Run(GdalCall call, CancellationToken cancellation)
    {
        using var process = Start(call);
        using var stopping = cancellation.Register(() => process.Kill(entireProcessTree: true));
        var output = process.StandardOutput.ReadToEndAsync(CancellationToken.None);
        var errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
        Feed(process.StandardInput, call.Input);
        process.WaitForExit();

        cancellation.ThrowIfCancellationRequested();
        return new GdalResult(process.ExitCode == 0, Lines(output.Result), Lines(errors.Result));
    }

    private static string ProgramIn(string folder, string name) =>
        Path.Combine(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name);

    private static string[] Lines(string text) => text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>An entry such as "." would run whatever lies beside the data.</summary>
    private static IEnumerable<string> FoldersOnPath() =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Where(Path.IsPathFullyQualified);

    /// <summary>On Windows and macOS, QGIS does not put its programs on PATH.</summary>
    private static IEnumerable<string> FoldersOfQgis()
    {
        bool isWindows = OperatingSystem.IsWindows();
        string programs = isWindows
            ? Environment.GetFolderPath(Environment.SpecialFolder.ProgramFiles)
            : "/Applications";
        string[] installs = Directory.Exists(programs) ? Directory.GetDirectories(programs, "QGIS*") : [];
        var newestFirst = installs.OrderDescending(StringComparer.Ordinal);
        if (isWindows)
            return newestFirst.Append(@"C:\OSGeo4W").Select(install => Path.Combine(install, "bin"));
        return newestFirst.Select(install => Path.Combine(install, "Contents", "MacOS", "bin"));
    }

    private static void Feed(StreamWriter input, IEnumerable<string> lines)
    {
        try
        {
            foreach (string line in lines)
                input.WriteLine(line);
            input.Close();
        }
        catch (IOException)
        {
            // The program has ended early, and its exit code and errors say why.
        }
    }

    private Process Start(GdalCall call)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var start = new ProcessStartInfo(ProgramIn(folder, call.Program), call.Arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = utf8,
            StandardOutputEncoding = utf8,
            StandardErrorEncoding = utf8,
            CreateNoWindow = true,
        };
        PointToData(start, "GDAL_DATA", "../apps/gdal/share/gdal", "../../Resources/gdal");
        PointToData(start, "PROJ_LIB", "../share/proj", "../../Resources/proj");
        start.Environment.TryAdd("PGCONNECT_TIMEOUT", "20");
        if (call.Password is not null)
            start.Environment["PGPASSWORD"] = call.Password;

        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new InputException(
                $"GDAL's {start.FileName} cannot be started: "
                    + $"{Marshal.GetPInvokeErrorMessage(error.NativeErrorCode)}. {HowToInstall}"
            );
        }
    }

    /// <summary>
    /// The programs that come with QGIS find their data only through variables that its own shell sets.
    /// </summary>
    private void PointToData(ProcessStartInfo start, string variable, params string[] besideFolder)
    {
        string? data = besideFolder.Select(path => Path.GetFullPath(path, folder)).FirstOrDefault(Directory.Exists);
        if (data is not null && !OperatingSystem.IsLinux())
            start.Environment.TryAdd(variable, data);
    }
}
