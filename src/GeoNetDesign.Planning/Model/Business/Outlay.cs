namespace GeoNetDesign.Planning.Model.Business;

/// <summary>A cost in its two parts.</summary>
/// <param name="ToPass">What is spent before any home orders service.</param>
/// <param name="ToConnect">What can wait until then, if every home is connected.</param>
internal readonly record struct Outlay(double ToPass, double ToConnect)
{
    public double Total => ToPass + ToConnect;

    public static Outlay Passing(double cost) => new(cost, ToConnect: 0);

    public static Outlay Connecting(double cost) => new(ToPass: 0, cost);

    public static Outlay Sum(IEnumerable<Outlay> outlays) => outlays.Aggregate(new Outlay(), (sum, next) => sum + next);

    public static Outlay operator +(Outlay a, Outlay b) => new(a.ToPass + b.ToPass, a.ToConnect + b.ToConnect);

    public static Outlay operator -(Outlay a, Outlay b) => new(a.ToPass - b.ToPass, a.ToConnect - b.ToConnect);

    public static Outlay operator *(Outlay outlay, double share) =>
        new(outlay.ToPass * share, outlay.ToConnect * share);
}
