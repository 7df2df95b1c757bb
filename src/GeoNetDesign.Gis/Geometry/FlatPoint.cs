namespace GeoNetDesign.Gis.Geometry;

/// <summary>A place on a <see cref="FlatMap"/>, or the step from one to another, in metres east and north.</summary>
internal readonly record struct FlatPoint(double X, double Y)
{
    public double Length => Math.Sqrt(Dot(this));

    /// <summary>A step of one metre in the same direction. A step of no length stays so.</summary>
    public FlatPoint Unit() => Length > 0 ? this * (1 / Length) : this;

    /// <summary>The same step, turned a right angle to the left.</summary>
    public FlatPoint Left() => new(-Y, X);

    public static FlatPoint operator +(FlatPoint a, FlatPoint b) => new(a.X + b.X, a.Y + b.Y);

    public static FlatPoint operator -(FlatPoint a, FlatPoint b) => new(a.X - b.X, a.Y - b.Y);

    public static FlatPoint operator *(FlatPoint step, double times) => new(step.X * times, step.Y * times);

    public double Dot(FlatPoint other) => X * other.X + Y * other.Y;

    /// <summary>Positive if the other step turns to the left of this one.</summary>
    public double Cross(FlatPoint other) => X * other.Y - Y * other.X;

    public double DistanceTo(FlatPoint other) => (other - this).Length;
}
