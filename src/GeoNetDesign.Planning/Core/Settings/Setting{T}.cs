namespace GeoNetDesign.Planning.Core.Settings;

/// <summary>A setting whose written value is read as a <typeparamref name="T"/>.</summary>
internal sealed class Setting<T>(string key, object written, string help, Func<object, T> read)
    : Setting(key, written, help)
{
    public T Read(object value) => read(value);

    /// <summary>The same key with the default, and perhaps the help, that another chain gives it.</summary>
    public Setting<T> With(object written, string? help = null) =>
        new(Key, written, help ?? Help, read) { Domain = Domain };

    public override void Check(object value) => read(value);
}
