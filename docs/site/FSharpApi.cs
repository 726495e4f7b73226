using System.ComponentModel;
using FSharp.Compiler.CodeAnalysis;
using FSharp.Compiler.Symbols;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Control;

namespace Site;

/// <summary>Reads the public API as F# sees it, which docfx cannot do.</summary>
internal static class FSharpApi
{
    private static readonly FSharpDisplayContext Context = FSharpDisplayContext.Empty.WithShortTypeNames(true);

    public static IEnumerable<Entry> Read(Library library) =>
        from assembly in Load(library)
        where library.Packages.Contains(assembly.FileName?.Value)
        from entity in assembly.Contents.Entities
        where entity.IsFSharp && entity.Namespace?.Value is "MonteCarlo" or "MonteCarlo.FSharp"
        from entry in Entries(library, entity, entity.DisplayName, entity.Namespace!.Value)
        select entry;

    /// <summary>Checks an empty project, to get the symbols of the assemblies that it refers to.</summary>
    private static FSharpList<FSharpAssembly> Load(Library library)
    {
        // Instance is obsolete, but Create has many optional parameters, all of which C# would have to give.
#pragma warning disable CS0618
        var checker = FSharpChecker.Instance;
#pragma warning restore CS0618
        string[] flags = ["--noframework", "--simpleresolution", "--targetprofile:netcore", "--target:library"];
        var options = checker.GetProjectOptionsFromCommandLineArgs(
            "Reference.fsproj", [.. flags, .. library.References.Select(path => $"-r:{path}")], null, null, null);
        var results = FSharpAsync.RunSynchronously(checker.ParseAndCheckProject(options, null), null, null);
        return results.ProjectContext.GetReferencedAssemblies();
    }

    private static IEnumerable<Entry> Entries(Library library, FSharpEntity entity, string page, string space)
    {
        if (!IsShown(entity))
            return [];

        Entry Describe(Section section, string name, string signature, string id) =>
            new(page, section, name, signature, space, entity.Assembly.SimpleName, library.Doc(id));

        var fields = entity.FSharpFields
            .Where(field => IsShown(field) && !field.IsCompilerGenerated && field.Name != "value__");
        var members = entity.MembersFunctionsAndValues
            .Where(member => !entity.IsDelegate && IsShown(member) && IsWritten(member));
        return
        [
            Describe(Section.Declarations, entity.DisplayName, Declaration(entity), entity.XmlDocSig),
            .. entity.UnionCases.Where(IsShown)
                .Select(union => Describe(Section.Cases, union.Name, Signature(union), union.XmlDocSig)),
            .. fields.Select(field => Describe(
                entity.IsEnum ? Section.Cases : Section.Properties, field.Name, Signature(field), field.XmlDocSig)),
            .. members.Select(member => Describe(
                SectionOf(member), member.IsConstructor ? "new" : member.DisplayName, Signature(member),
                member.XmlDocSig)),
            .. entity.NestedEntities.SelectMany(inner => Entries(library, inner, $"{page}.{inner.DisplayName}", space)),
        ];
    }

    private static bool IsShown(FSharpSymbol symbol) =>
        symbol.Accessibility.IsPublic && !symbol.Attributes.Any(attribute =>
            attribute.IsAttribute<EditorBrowsableAttribute>()
            && attribute.ConstructorArguments is [(_, (int)EditorBrowsableState.Never)]);

    private static bool IsWritten(FSharpMemberOrFunctionOrValue member) => member is
    {
        IsCompilerGenerated: false, IsPropertyGetterMethod: false, IsPropertySetterMethod: false,
        IsExplicitInterfaceImplementation: false, IsUnionCaseTester: false,
    };

    private static Section SectionOf(FSharpMemberOrFunctionOrValue member) => member switch
    {
        { IsConstructor: true } => Section.Constructors,
        _ when member.LogicalName.StartsWith("op_", StringComparison.Ordinal) => Section.Operators,
        { IsMember: false } => Section.Functions,
        { IsInstanceMember: false } => Section.StaticMembers,
        { IsProperty: true } => Section.Properties,
        _ => Section.Methods,
    };

    private static string Format(FSharpType type) => type.Format(Context);

    private static string Signature(FSharpMemberOrFunctionOrValue member) => member.IsProperty
        ? PropertySignature(member)
        : member.GetValSignatureText(Context, FSharp.Compiler.Text.RangeModule.range0)?.Value
            ?? throw new InvalidOperationException($"The compiler gives no signature for {member.FullName}.");

    /// <summary>The compiler's own text leaves out the parameters of an indexer.</summary>
    private static string PropertySignature(FSharpMemberOrFunctionOrValue property)
    {
        var indices = string.Join(" * ", property.CurriedParameterGroups.SelectMany(group => group)
            .Where(index => index.Name is not null).Select(index => $"{index.DisplayName}: {Format(index.Type)}"));
        var head = $"{(property.IsInstanceMember ? "" : "static ")}member {property.DisplayName}";
        var type = (indices == "" ? "" : $"{indices} -> ") + Format(property.ReturnParameter.Type);
        return $"{head}: {type}{(property.HasSetterMethod ? " with get, set" : "")}";
    }

    private static string Signature(FSharpField field) =>
        field.LiteralValue is { } literal ? $"| {field.Name} = {literal.Value}" : Typed(field);

    private static string Signature(FSharpUnionCase union) =>
        $"| {union.Name}{(union.HasFields ? " of " : "")}{string.Join(" * ", union.Fields.Select(Typed))}";

    private static string Typed(FSharpField field) =>
        (field.IsNameGenerated ? "" : $"{field.Name}: ") + Format(field.FieldType);

    private static string Declaration(FSharpEntity entity)
    {
        if (entity.IsFSharpModule)
            return $"module {entity.DisplayName}";

        var parameters = string.Join(", ", entity.GenericParameters.Select(parameter => $"'{parameter.Name}"));
        var head = $"type {entity.DisplayName}{(parameters == "" ? "" : $"<{parameters}>")}";
        return entity switch
        {
            { IsFSharpAbbreviation: true } => $"{head} = {Format(entity.AbbreviatedType)}",
            { IsDelegate: true, FSharpDelegateSignature: var call } =>
                $"{head} = delegate of {string.Join(" * ", call.DelegateArguments.Select(part => Format(part.Item2)))}"
                + $" -> {Format(call.DelegateReturnType)}",
            { IsFSharpRecord: true } => $"{head} // a record",
            { IsInterface: true } => $"{head} // an interface",
            { IsValueType: true, IsEnum: false } => $"[<Struct>]\n{head}",
            { IsEnum: false, BaseType.Value: var parent } when Format(parent) is not ("obj" or "Object") =>
                $"{head} =\n    inherit {Format(parent)}",
            _ => head,
        };
    }
}
