using GeoNetDesign.Planning.Chains.Ftth.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>
/// Finds the lead-ins from ducts that follow no street. Such a duct may lead a long way round, so they are offered
/// beside those from the streets and never in their place. Safe on several threads.
/// </summary>
/// <param name="all">The streets and the ducts.</param>
/// <param name="streets">The streets alone.</param>
/// <param name="points">Premises without an outline.</param>
/// <param name="surroundings">What a lead-in keeps clear of.</param>
internal sealed class DuctLeadIns(Frontages all, Frontages streets, PointPremises points, Surroundings surroundings)
{
    // A spur to the duct's side of an exchange may be so much longer than the shortest from a street.
    private const double DetourMetres = 40;

    private readonly LeadInFinder finder = new(all, points, surroundings);

    /// <summary>The shortest from a duct, if that competes with those from the streets.</summary>
    public IEnumerable<Branch> Find(Destination premises, double nearestMetres) =>
        all == streets ? [] : finder.Find(premises, nearestMetres).Where(all.LeavesDuct).Take(1);

    /// <summary>
    /// A spur from a street to the end of the last lead-in, if that comes from a duct and the first does not.
    /// </summary>
    public Branch? FindStreetSpur(List<Branch> leadIns)
    {
        if (all.LeavesDuct(leadIns[0]) || !all.LeavesDuct(leadIns[^1]))
            return null;
        return streets.BranchTo(leadIns[^1].Points[^1], leadIns[0].Length + DetourMetres);
    }
}
