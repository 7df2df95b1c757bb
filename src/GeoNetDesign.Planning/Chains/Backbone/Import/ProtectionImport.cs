using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Planning.Chains.Backbone.Import;

/// <summary>Reads which sites are to be protected, from the settings and from a field of the sites.</summary>
internal static class ProtectionImport
{
    public static Protection Read(SiteList list, SettingValues settings, Findings findings)
    {
        string choice = settings.Get(BackboneSettings.Protect);
        double? budgetShare = settings.Get(BackboneSettings.ProtectBudget);
        string? field = FindField(list, settings);
        bool isChosen = choice != BackboneSettings.ProtectNone || field is not null;
        bool isBudgetForAny = !isChosen && budgetShare is not null;

        HashSet<int> sites = [];
        if (choice == BackboneSettings.ProtectAll || isBudgetForAny)
            sites.UnionWith(Enumerable.Range(0, list.Sites.Count));
        if (choice == BackboneSettings.ProtectHubs)
            sites.UnionWith(list.Hubs);
        if (field is not null)
            sites.UnionWith(FindMarkedSites(list, field, findings));
        return new Protection(sites, budgetShare, isChosen);
    }

    private static string? FindField(SiteList list, SettingValues settings)
    {
        string name = settings.Get(BackboneSettings.ProtectField);
        return name.Length > 0 ? list.Layer.ResolveField(name, settings.SourceOf(BackboneSettings.ProtectField)) : null;
    }

    private static List<int> FindMarkedSites(SiteList list, string field, Findings findings)
    {
        var marked = Enumerable.Range(0, list.Sites.Count).Where(site => IsMarked(list.Sites[site], field)).ToList();
        if (marked.Count == 0)
            findings.Warn($"{list.Layer.Name}: '{field}' says yes for no site, so it protects none.");
        return marked;
    }

    private static bool IsMarked(Site site, string field)
    {
        string? text = site.Record?.Text(field);
        if (string.IsNullOrEmpty(text))
            return false;
        if (Spelling.ParseBoolean(text) is { } isMarked)
            return isMarked;
        throw new InputException(
            $"{site.Origin}: {field} is '{text}', which does not say whether to protect it. "
                + "Write yes or no, or leave it empty."
        );
    }
}
