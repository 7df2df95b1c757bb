using System.Text;
using System.Xml;
using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Formats.Xml;

/// <summary>
/// Streams the elements of an XML file. It ignores namespaces, which real files often leave undeclared, and it never
/// follows a DTD or an address. What is not well formed gives an <see cref="InputException"/>.
/// </summary>
internal sealed class XmlWalker : IDisposable
{
    private const int MaxDepth = 64;

    private readonly InputFile file;
    private readonly XmlTextReader xml;

    public XmlWalker(InputFile file, TextReader text)
    {
        this.file = file;

        // Scripts often write a blank line before the declaration, which XML forbids.
        while (text.Peek() is ' ' or '\t' or '\r' or '\n')
            text.Read();
        xml = new XmlTextReader(text)
        {
            Namespaces = false,
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            EntityHandling = EntityHandling.ExpandEntities,
            WhitespaceHandling = WhitespaceHandling.None,
        };
    }

    /// <summary>The element's name without its prefix.</summary>
    public string Name => xml.Name[(xml.Name.IndexOf(':', StringComparison.Ordinal) + 1)..];

    /// <summary>How many elements are around this one.</summary>
    public int Depth => xml.Depth;

    /// <summary>Moves to the next element at any depth. Returns false at the end of the file.</summary>
    public bool MoveToNextElement()
    {
        while (Advance())
        {
            if (xml.NodeType == XmlNodeType.Element)
                return true;
        }
        return false;
    }

    /// <summary>Reads the element with all that is inside it.</summary>
    public XmlTree ReadElement()
    {
        var element = new XmlTree(Name, xml.LineNumber, ReadAttributes());
        if (xml.IsEmptyElement)
            return element;

        StringBuilder? text = null;
        while (Advance() && xml.NodeType != XmlNodeType.EndElement)
        {
            if (xml.NodeType == XmlNodeType.Element)
                element.Add(ReadElement());
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
                text = (text ?? new StringBuilder()).Append(xml.Value);
        }
        element.Text = text?.ToString().Trim() ?? "";
        return element;
    }

    public void Dispose() => xml.Dispose();

    private KeyValuePair<string, string>[] ReadAttributes()
    {
        var attributes = new KeyValuePair<string, string>[xml.AttributeCount];
        for (int i = 0; i < attributes.Length; i++)
        {
            xml.MoveToAttribute(i);
            attributes[i] = new(xml.Name, xml.Value);
        }
        xml.MoveToElement();
        return attributes;
    }

    private bool Advance()
    {
        file.Cancellation.ThrowIfCancellationRequested();
        try
        {
            bool hasMore = xml.Read();
            return xml.Depth <= MaxDepth ? hasMore : throw file.Corrupt($"it is nested more than {MaxDepth} deep");
        }
        catch (XmlException error)
        {
            throw file.Corrupt($"it is not valid XML, or is cut short ({error.Message.TrimEnd('.')})");
        }
    }
}
