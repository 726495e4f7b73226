using Site;

switch (args)
{
    case ["pages", var folder]:
        var library = new Library("src");
        var source = new SourceFolder(folder);
        Manual.Write(source);
        Reference.Write(source, Language.CSharp, [.. CSharpApi.Read(library)]);
        Reference.Write(source, Language.FSharp, [.. FSharpApi.Read(library)]);
        return 0;

    case ["check", var folder]:
        var problems = new SiteCheck(folder).Problems().ToList();
        problems.ForEach(Console.Error.WriteLine);
        Console.WriteLine($"Problems in {folder}: {problems.Count}");
        return problems.Count == 0 ? 0 : 1;

    default:
        Console.Error.WriteLine("""
            Usage, from the root of the repository:
              pages FOLDER  write the manual and the reference as input for docfx
              check FOLDER  check the site that docfx built
            """);
        return 2;
}
