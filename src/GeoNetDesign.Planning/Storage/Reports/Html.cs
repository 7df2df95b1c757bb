using System.Globalization;
using System.Net;

namespace GeoNetDesign.Planning.Storage.Reports;

/// <summary>
/// Markup. It can be made only from an interpolated string, whose values are escaped unless they are markup themselves.
/// </summary>
internal sealed class Html
{
    private readonly string markup;

    private Html(string markup) => this.markup = markup;

    public static Html Format(FormattableString template) => new(template.ToString(new Escaping()));

    /// <summary>Each part on a line of its own.</summary>
    public static Html Lines(IEnumerable<Html> parts) => new(string.Join('\n', parts));

    public static Html Concat(params IEnumerable<Html> parts) => new(string.Concat(parts));

    public override string ToString() => markup;

    private sealed class Escaping : IFormatProvider, ICustomFormatter
    {
        public object? GetFormat(Type? formatType) => formatType == typeof(ICustomFormatter) ? this : null;

        public string Format(string? format, object? arg, IFormatProvider? formatProvider) =>
            arg switch
            {
                Html html => html.markup,
                IFormattable value => WebUtility.HtmlEncode(value.ToString(format, CultureInfo.InvariantCulture)),
                _ => WebUtility.HtmlEncode(arg?.ToString() ?? ""),
            };
    }
}
