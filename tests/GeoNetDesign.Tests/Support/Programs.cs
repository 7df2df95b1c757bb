using System.Diagnostics;

namespace GeoNetDesign.Tests.Support;

/// <summary>Runs a program that was built beside the tests, in a process of its own.</summary>
internal static class Programs
{
    public static string Path(string name) => System.IO.Path.Combine(AppContext.BaseDirectory, name + ".dll");

    public static Process Start(
        string program,
        string folder,
        IEnumerable<string> arguments,
        params (string Name, string Value)[] environment
    )
    {
        var start = new ProcessStartInfo("dotnet", arguments.Prepend(program))
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        return Process.Start(start)!;
    }

    public static Outcome Finish(this Process process)
    {
        using (process)
        {
            var error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new(process.ExitCode, output, error.Result);
        }
    }
}
