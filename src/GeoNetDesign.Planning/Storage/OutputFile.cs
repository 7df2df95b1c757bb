using System.Text;

namespace GeoNetDesign.Planning.Storage;

/// <summary>A file of a result, and how to write it at a given path.</summary>
internal sealed record OutputFile(string Name, Action<string> WriteAt)
{
    private const int BufferBytes = 1 << 16;

    public static OutputFile Streamed(string name, Action<Stream> write)
    {
        void WriteAt(string path)
        {
            using var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, BufferBytes);
            write(stream);
            stream.Flush(flushToDisk: true);
        }
        return new OutputFile(name, WriteAt);
    }

    /// <summary>In UTF-8. The text is made only when the file is written.</summary>
    public static OutputFile Text(string name, Func<string> text) =>
        Streamed(name, stream => stream.Write(Encoding.UTF8.GetBytes(text())));
}
