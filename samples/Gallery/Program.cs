using System.CommandLine;
using System.CommandLine.Invocation;
using Gallery;

using var interruption = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) =>
{
    // The first Ctrl+C lets the run stop and give the cursor back; a second ends the process.
    press.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
};

const int Mistake = 2;
var parsed = CommandLine.Create(interruption.Token).Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (parsed.Action is ParseErrorAction)
{
    parsed.Invoke(new InvocationConfiguration { Output = Console.Error });
    return Mistake;
}

try
{
    return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (UsageException mistake)
{
    Console.Error.WriteLine(mistake.Message);
    return Mistake;
}
catch (OperationCanceledException)
{
    Console.Error.WriteLine("Cancelled.");
    return 130;
}
