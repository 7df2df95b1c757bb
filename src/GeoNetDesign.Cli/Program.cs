using System.Runtime.InteropServices;
using System.Text;
using GeoNetDesign.Cli;
using GeoNetDesign.Planning.Core;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
bool isWatched = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
using var terminal = new Terminal(Console.Out, Console.Error, live: isWatched);

// A Ctrl-C may come before the arguments are parsed, and its note must have the right form too.
ProgressFlag.Apply(args, terminal);
using var hurry = new CancellationTokenSource();
using var cancellation = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
return App.Run(args, terminal, new Interrupts(hurry.Token, cancellation.Token));

// One Ctrl-C finishes with the best so far. A second, or SIGTERM, stops tidily without a result.
// One more ends the process at once.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !cancellation.IsCancellationRequested;
    if (signal.Signal == PosixSignal.SIGTERM || hurry.IsCancellationRequested)
    {
        cancellation.Cancel();
        return;
    }
    terminal.Tell(
        Severity.Note,
        "Finishing with the best found so far, if there is any. Press Ctrl-C again to cancel."
    );
    hurry.Cancel();
}
