using System.CommandLine;

namespace GeoNetDesign.Cli;

/// <summary><c>--progress</c>, which chooses the form of standard error.</summary>
internal static class ProgressFlag
{
    private const string Name = "--progress";
    private const string Text = "text";
    private const string Json = "json";

    public static void AddTo(Command command)
    {
        var flag = command.Flag(
            Name,
            $"{Text}|{Json}",
            "With json, progress, notes, warnings and errors are one JSON object a line. Default text."
        );
        flag.AcceptOnlyFromAmong(Text, Json);
    }

    /// <summary>The flag is read from the bare words, because it also holds for a line that does not parse.</summary>
    public static void Apply(string[] args, Terminal terminal)
    {
        string previous = "";
        foreach (string word in args.TakeWhile(word => word != "--"))
        {
            bool isJoined = word is $"{Name}={Json}" or $"{Name}:{Json}";
            if (isJoined || (previous == Name && word == Json))
                terminal.UseJsonLines();
            previous = word;
        }
    }
}
