using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Formats;

/// <summary>An entry of an <see cref="Archive"/>, and the temporary file that it was unpacked to.</summary>
internal sealed record UnpackedFile(string PathInArchive, InputFile File);
