using Browser;

if (args is not (["check"] or ["screenshot", _, _, ..]))
{
    Console.Error.WriteLine("""
        Usage:
          check                             check the pages that standard input names, one a line
          screenshot PAGE FOLDER [NAME...]  save charts of the catalogue as NAME.png; all of them, if none is named
        """);
    return 2;
}

if (Chromium.Find() is not { } program)
{
    Console.Error.WriteLine("Install Chromium, or give its path in the variable CHROMIUM.");
    return 1;
}

await using var browser = await Chromium.LaunchAsync(program);
var tab = await browser.NewPageAsync();
return args is ["check"]
    ? await new PageCheck(tab).RunAsync(Console.In)
    : await Screenshots.SaveAsync(tab, args[1], args[2], args[3..]);
