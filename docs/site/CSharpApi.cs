using System.ComponentModel;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.FSharp.Core;

namespace Site;

/// <summary>
/// Reads the public API as C# sees it. docfx's own reader shows what C# 14 extension members compile to, such as
/// <c>BudgetExtensions.get_Default()</c> for <c>Budget.Default</c>.
/// </summary>
internal static class CSharpApi
{
    private static readonly SymbolDisplayFormat TypeFormat = SymbolDisplayFormat.MinimallyQualifiedFormat;

    private static readonly SymbolDisplayFormat DeclarationFormat = new(
        genericsOptions: SymbolDisplayGenericsOptions.IncludeTypeParameters
            | SymbolDisplayGenericsOptions.IncludeTypeConstraints,
        memberOptions: SymbolDisplayMemberOptions.IncludeParameters | SymbolDisplayMemberOptions.IncludeType
            | SymbolDisplayMemberOptions.IncludeModifiers | SymbolDisplayMemberOptions.IncludeAccessibility
            | SymbolDisplayMemberOptions.IncludeConstantValue | SymbolDisplayMemberOptions.IncludeRef,
        delegateStyle: SymbolDisplayDelegateStyle.NameAndSignature,
        extensionMethodStyle: SymbolDisplayExtensionMethodStyle.StaticMethod,
        parameterOptions: TypeFormat.ParameterOptions | SymbolDisplayParameterOptions.IncludeExtensionThis,
        propertyStyle: SymbolDisplayPropertyStyle.ShowReadWriteDescriptor,
        kindOptions: SymbolDisplayKindOptions.IncludeTypeKeyword,
        miscellaneousOptions: TypeFormat.MiscellaneousOptions | SymbolDisplayMiscellaneousOptions.AllowDefaultLiteral);

    public static IEnumerable<Entry> Read(Library library)
    {
        var references = library.References.ToDictionary(path => path, path => MetadataReference.CreateFromFile(path));
        var compilation = CSharpCompilation.Create("Reference", references: references.Values);
        return library.Packages
            .Select(path => (IAssemblySymbol)compilation.GetAssemblyOrModuleSymbol(references[path])!)
            .SelectMany(assembly => assembly.GlobalNamespace.GetNamespaceMembers())
            .Where(space => space.Name == "MonteCarlo")
            .SelectMany(space => space.GetNamespaceMembers().Where(inner => inner.Name != "FSharp").Prepend(space))
            .SelectMany(space => space.GetTypeMembers())
            .SelectMany(type => Entries(library, type));
    }

    private static List<Entry> Entries(Library library, INamedTypeSymbol type)
    {
        // F# gives every union a class of constants called Tags.
        if (!IsShown(type) || type is { Name: "Tags", ContainingType: not null })
            return [];

        var nested = type.GetTypeMembers().ToLookup(inner => inner.IsExtension);
        var extensions = nested[true].SelectMany(block => block.GetMembers()).ToList();
        var implementations = extensions.OfType<IMethodSymbol>()
            .Select(method => method.AssociatedExtensionImplementation);
        var members = type.TypeKind == TypeKind.Delegate ? [] : type.GetMembers()
            .Except(implementations.OfType<ISymbol>(), SymbolEqualityComparer.Default).Concat(extensions)
            .Where(member => IsMember(member) && IsShown(member))
            .Select(member => Describe(library, member, Extended(member) ?? type, SectionOf(member), Signature(member)))
            .ToList();

        // A class that only extends the library's types needs no page of its own.
        if (!type.IsStatic || members.Any(member => member.Page == PageOf(type)))
            members.Insert(0, Describe(library, type, type, Section.Declarations, Declaration(type)));
        return [.. members, .. nested[false].SelectMany(inner => Entries(library, inner))];
    }

    private static Entry Describe(
        Library library, ISymbol symbol, INamedTypeSymbol owner, Section section, string signature)
    {
        var name = symbol switch
        {
            IMethodSymbol { MethodKind: MethodKind.Constructor } => owner.Name,
            IPropertySymbol { IsIndexer: true } => "Item",
            _ when section == Section.Operators => symbol.ToDisplayString(new SymbolDisplayFormat()),
            _ => symbol.Name,
        };
        var space = symbol.ContainingNamespace.ToDisplayString();
        var package = symbol.ContainingAssembly.Name;
        return new(PageOf(owner), section, name, signature, space, package, Doc(library, symbol));
    }

    /// <summary>F# files a union case's doc as a type's, and may file a field's as a property's.</summary>
    private static XElement? Doc(Library library, ISymbol symbol)
    {
        var id = symbol.GetDocumentationCommentId()!;
        if (!IsUnionCase(symbol))
            return library.Doc(id) ?? library.Doc($"P{id[1..]}");

        var name = symbol is IMethodSymbol ? symbol.Name["New".Length..] : symbol.Name;
        return library.Doc($"{symbol.ContainingType.GetDocumentationCommentId()}.{name}");
    }

    private static string PageOf(INamedTypeSymbol type) =>
        type.ContainingType is { } outer ? $"{PageOf(outer)}.{type.Name}" : type.Name;

    /// <summary>The type of the library that a member extends, if there is one.</summary>
    private static INamedTypeSymbol? Extended(ISymbol member)
    {
        var receiver = member is IMethodSymbol { IsExtensionMethod: true } method
            ? method.Parameters[0].Type
            : member.ContainingType.ExtensionParameter?.Type;
        var type = receiver is ITypeParameterSymbol parameter ? parameter.ConstraintTypes.FirstOrDefault() : receiver;
        return type is INamedTypeSymbol named && named.ContainingAssembly.Name.Split('.')[0] == "MonteCarlo"
            ? named
            : null;
    }

    private static bool IsMember(ISymbol symbol) => symbol switch
    {
        IMethodSymbol { AssociatedSymbol: not null } or INamedTypeSymbol => false,
        IMethodSymbol { MethodKind: MethodKind.Constructor, Parameters: [], ContainingType.IsValueType: true } => false,
        _ => true,
    };

    private static bool IsShown(ISymbol symbol) =>
        symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected
        && !symbol.Name.Contains('<') && !symbol.Name.Contains('@') && symbol.Name != "value__"
        && !HasAttribute(symbol, nameof(EditorBrowsableAttribute), (int)EditorBrowsableState.Never)
        && (IsUnionCase(symbol) || IsCompiledFrom(symbol, SourceConstructFlags.Field) || !IsGenerated(symbol));

    private static bool IsGenerated(ISymbol symbol) =>
        symbol.GetAttributes().Any(data => data.AttributeClass?.Name == "CompilerGeneratedAttribute");

    private static bool IsUnionCase(ISymbol symbol) =>
        IsCompiledFrom((symbol as IPropertySymbol)?.GetMethod ?? symbol, SourceConstructFlags.UnionCase);

    private static bool IsCompiledFrom(ISymbol symbol, SourceConstructFlags construct) =>
        HasAttribute(symbol, nameof(CompilationMappingAttribute), (int)construct);

    private static bool HasAttribute(ISymbol symbol, string name, int argument) => symbol.GetAttributes()
        .Where(data => data.AttributeClass?.Name == name)
        .Any(data => data.ConstructorArguments is [{ Value: int first }, ..] && first == argument);

    private static Section SectionOf(ISymbol member) => member switch
    {
        _ when member.ContainingType.TypeKind == TypeKind.Enum || IsUnionCase(member) => Section.Cases,
        _ when member.Name.StartsWith("op_", StringComparison.Ordinal) => Section.Operators,
        IMethodSymbol { MethodKind: MethodKind.Constructor } => Section.Constructors,
        IMethodSymbol { IsExtensionMethod: true } or IMethodSymbol { IsStatic: false } => Section.Methods,
        { IsStatic: true } => Section.StaticMembers,
        _ => Section.Properties,
    };

    private static string Signature(ISymbol member)
    {
        var signature = member.ToDisplayString(DeclarationFormat);
        if (member.ContainingType is not { ExtensionParameter: { } receiver, TypeParameters: var parameters })
            return signature;

        var generics = parameters.IsEmpty ? "" : $"<{string.Join(", ", parameters)}>";
        var constraints = parameters.Where(parameter => !parameter.ConstraintTypes.IsEmpty)
            .Select(parameter => $" where {parameter} : {List(parameter.ConstraintTypes)}");
        var head = $"extension{generics}({receiver.ToDisplayString(TypeFormat).Trim()}){string.Concat(constraints)}";
        return $"{head}\n{signature}";
    }

    private static string Declaration(INamedTypeSymbol type)
    {
        var modifier = type switch
        {
            { IsStatic: true } => "static ",
            { IsAbstract: true, TypeKind: TypeKind.Class } => "abstract ",
            _ => "",
        };
        var interfaces = type.Interfaces.Where(parent => parent.DeclaredAccessibility == Accessibility.Public
            && !parent.Name.StartsWith("IStructural", StringComparison.Ordinal));
        var bases = List(type.BaseType is { SpecialType: SpecialType.None } own ? [own, .. interfaces] : interfaces);
        var parts = type.ToDisplayString(DeclarationFormat).Split(" where ", 2);
        parts[0] += bases == "" ? "" : $" : {bases}";
        return $"public {modifier}{string.Join(" where ", parts)}";
    }

    private static string List(IEnumerable<ITypeSymbol> types) =>
        string.Join(", ", types.Select(type => type.ToDisplayString(TypeFormat)));
}
