namespace GeoNetDesign.Planning.Core;

/// <summary>The input is sound, but no design keeps its rules. The message says what stands in the way.</summary>
internal sealed class NoDesignException(string message) : Exception(message);
