namespace GeoNetDesign.Planning.Model.Business;

/// <summary>One cabinet, at its place in the order of building.</summary>
/// <param name="CabinetId">The cabinet.</param>
/// <param name="Appraisal">Its own case, with a share of each work that other cabinets need too.</param>
/// <param name="Built">What is built in this step: all that it needs and no earlier step has built.</param>
/// <param name="Investment">What this step takes from the budget.</param>
/// <param name="Year">Counted from 1. Null if the budgets never reach it.</param>
internal sealed record RollOutStep(string CabinetId, Appraisal Appraisal, Outlay Built, double Investment, int? Year);
