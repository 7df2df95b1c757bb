using GeoNetDesign;

var request = new DesignRequest("backbone", "ontario-quebec/roads.shp", "ontario-quebec/towns.geojson")
{
    Hubs = { "Ottawa" },
};
request.Settings = "route.trench_cost = 25";
var design = NetworkDesign.Create(request);
design.Save("first-design");

Console.WriteLine($"{design.SitesServed} towns for {design.TotalCost:N0}");
foreach (var shelter in design.Features("shelters"))
    Console.WriteLine($"{shelter.Values["id"]} at {shelter.Points[0]}: {shelter.Values["equipment"]}");
