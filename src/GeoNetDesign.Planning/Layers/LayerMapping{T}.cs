using System.Linq.Expressions;
using System.Reflection;
using GeoNetDesign.Gis.Styling;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Layers;

/// <summary>
/// Declares a layer with one line for each field, which names the property that the field stores. Writing and reading
/// both work from that line, so they cannot drift apart. An empty field reads as the empty text, zero or false, unless
/// its property is nullable.
/// </summary>
/// <example>
/// <code>new LayerMapping&lt;Drop&gt;(Drop.Kind, style).Id().Text("site", drop => drop.SiteId)</code>
/// </example>
/// <param name="kind">Gives the layer its name, title and shape.</param>
/// <param name="style">Null for a table.</param>
internal sealed class LayerMapping<T>(ElementKind kind, Style? style = null) : LayerMapping(kind)
    where T : Element
{
    // A large design has millions of flags, which need not each be boxed.
    private static readonly object True = true;
    private static readonly object False = false;

    private readonly List<Column<T>> columns = [];

    /// <summary>
    /// Whether it belongs to an option that most designs leave unused, so that a map omits it if empty.
    /// </summary>
    public bool IsOptional { get; init; }

    /// <summary>Whether it is a table for the crews, which the report leaves out.</summary>
    public bool IsSchedule { get; init; }

    /// <summary>Further ways to draw it. Their names are fixed, and their legends may follow the elements.</summary>
    public Func<IReadOnlyList<T>, IReadOnlyList<Theme>> Themes { get; init; } = _ => [];

    public override LayerSchema Schema =>
        new(Kind.Name, Kind.Title, LayerKindOf(Kind.Shape), [.. columns.Select(column => column.Field)])
        {
            Group = GroupOf(Kind.Shape),
            Style = style,
            Themes = Themes([]),
            IsOptional = IsOptional,
            IsOnlyListed = IsSchedule,
        };

    public LayerMapping<T> Text(string name, Expression<Func<T, string>> property) =>
        Add(name, FieldType.Text, property, text => text, AsText);

    /// <summary>As <see cref="Text"/>, but the empty text is stored as null.</summary>
    public LayerMapping<T> TextOrNull(string name, Expression<Func<T, string>> property) =>
        Add(name, FieldType.Text, property, text => text.Length > 0 ? text : null, AsText);

    /// <summary>Ids or names, stored in order with commas between them.</summary>
    public LayerMapping<T> List(string name, Expression<Func<T, string[]>> property)
    {
        var parser = new ListParser();
        string[] Read(object? stored) => parser.Parse(AsText(stored));
        return Add(name, FieldType.Text, property, items => string.Join(',', items), Read);
    }

    public LayerMapping<T> Integer(string name, Expression<Func<T, int>> property) =>
        Add(name, FieldType.Integer, property, number => (long)number, stored => AsInt(stored) ?? 0);

    public LayerMapping<T> Integer(string name, Expression<Func<T, int?>> property) =>
        Add(name, FieldType.Integer, property, number => (long?)number, AsInt);

    public LayerMapping<T> Integer(string name, Expression<Func<T, long>> property) =>
        Add(name, FieldType.Integer, property, number => number, stored => stored as long? ?? 0);

    public LayerMapping<T> Real(string name, Expression<Func<T, double>> property) =>
        Add(name, FieldType.Real, property, number => number, stored => stored as double? ?? 0);

    public LayerMapping<T> Real(string name, Expression<Func<T, double?>> property) =>
        Add(name, FieldType.Real, property, number => number, stored => stored as double?);

    public LayerMapping<T> Flag(string name, Expression<Func<T, bool>> property) =>
        Add(name, FieldType.Boolean, property, flag => flag ? True : False, stored => stored is true);

    public LayerMapping<T> Flag(string name, Expression<Func<T, bool?>> property) =>
        Add(name, FieldType.Boolean, property, flag => flag, stored => stored as bool?);

    /// <summary>An enum, stored as a word. An empty field or an unknown word reads as its first member.</summary>
    public LayerMapping<T> Word<TEnum>(string name, Expression<Func<T, TEnum>> property, Func<TEnum, string> wordFor)
        where TEnum : struct, Enum
    {
        var meanings = Enum.GetValues<TEnum>().ToDictionary(wordFor);
        TEnum Read(object? stored) => meanings.GetValueOrDefault(AsText(stored));
        return Add(name, FieldType.Text, property, wordFor, Read, meanings.ContainsKey);
    }

    /// <summary>Likewise, where an empty field or an unknown word reads as null.</summary>
    public LayerMapping<T> WordOrNull<TEnum>(
        string name,
        Expression<Func<T, TEnum?>> property,
        Func<TEnum, string> wordFor
    )
        where TEnum : struct, Enum
    {
        var meanings = Enum.GetValues<TEnum>().ToDictionary(wordFor, member => (TEnum?)member);
        string? Write(TEnum? member) => member is null ? null : wordFor(member.Value);
        TEnum? Read(object? stored) => meanings.GetValueOrDefault(AsText(stored));
        return Add(name, FieldType.Text, property, Write, Read, meanings.ContainsKey);
    }

    /// <summary>A property of any other type, stored as text or null.</summary>
    public LayerMapping<T> Encoded<TValue>(
        string name,
        Expression<Func<T, TValue>> property,
        Func<TValue, string?> encode,
        Func<string, TValue> decode
    ) => Add(name, FieldType.Text, property, encode, stored => decode(AsText(stored)));

    public override Layer Write(Network network)
    {
        var elements = network.Elements<T>(Kind);
        var schema = Schema with { Themes = Themes(elements) };
        List<object?[]> rows = [.. elements.Select(ValuesOf)];
        if (Kind.Is<ServedSite>())
            schema = SiteAttributes.Append(schema, rows, network.Sites);

        var layer = new Layer(schema);
        foreach (var (element, values) in elements.Zip(rows))
        {
            if (element is AreaElement area)
                layer.AddPolygon([area.Points, .. area.Holes], values);
            else
                layer.Add(element.Points, values);
        }
        return layer;
    }

    public override IEnumerable<Element> Read(Layer layer, List<Violation> unknownWords) =>
        [.. layer.Rows.Select(row => Read(row, unknownWords))];

    private static LayerKind LayerKindOf(ElementShape shape) =>
        shape switch
        {
            ElementShape.None => LayerKind.Table,
            ElementShape.Point => LayerKind.Points,
            ElementShape.Line => LayerKind.Lines,
            ElementShape.Area => LayerKind.Polygons,
        };

    private static string GroupOf(ElementShape shape) =>
        shape switch
        {
            ElementShape.None => LayerGroups.Tables,
            ElementShape.Point => LayerGroups.Places,
            ElementShape.Line or ElementShape.Area => LayerGroups.Network,
        };

    private static string AsText(object? stored) => stored as string ?? "";

    /// <summary>
    /// An edited number may be of any size. One that is too large stays large, and so still breaks its rule.
    /// </summary>
    private static int? AsInt(object? stored) => stored is long number ? int.CreateSaturating(number) : null;

    private object?[] ValuesOf(T element)
    {
        object?[] values = new object?[columns.Count];
        for (int i = 0; i < values.Length; i++)
            values[i] = columns[i].Write(element);
        return values;
    }

    private static T CreateWithShape(Row row)
    {
        Element blank = Activator.CreateInstance<T>();
        if (blank is AreaElement area)
            blank = area with { Holes = [.. row.Rings.Skip(1)] };
        return (T)(row.Points.Length == 0 ? blank : blank with { Points = row.Points });
    }

    private T Read(Row row, List<Violation> unknownWords)
    {
        var element = CreateWithShape(row);

        for (int i = 0; i < columns.Count; i++)
        {
            if (!columns[i].TryRead(element, row.Values[i]))
                unknownWords.Add(UnknownWord(element, columns[i].Field, row.Values[i]));
        }
        return element;
    }

    /// <summary>The label is known by now, as it is the first field of every layer.</summary>
    private Violation UnknownWord(T element, Field field, object? stored) =>
        new("a field holds one of its words", Kind.Name, element.Label)
        {
            Detail = $"{field.Name} is '{stored}'",
            Place = element.Points.Length > 0 ? element.Points[0] : null,
        };

    /// <summary>Reading calls the property's <c>init</c>, on an element that nobody else has seen yet.</summary>
    private LayerMapping<T> Add<TValue>(
        string name,
        FieldType type,
        Expression<Func<T, TValue>> property,
        Func<TValue, object?> write,
        Func<object?, TValue> read,
        Func<string, bool>? isKnownWord = null
    )
    {
        if (property.Body is not MemberExpression { Member: PropertyInfo { SetMethod: not null } declared })
            throw new ArgumentException(
                $"The field {Kind.Name}.{name} must name a property that can be set.",
                nameof(property)
            );

        var get = declared.GetMethod!.CreateDelegate<Func<T, TValue>>();
        var set = declared.SetMethod.CreateDelegate<Action<T, TValue>>();
        bool TryRead(T element, object? stored)
        {
            set(element, read(stored));
            return isKnownWord is null || stored is not string word || isKnownWord(word);
        }

        columns.Add(new Column<T>(new Field(name, type), element => write(get(element)), TryRead));
        return this;
    }
}
