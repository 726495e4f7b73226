// Draws the README's picture from the model of its first program. The script "redraw" runs it.
using MonteCarlo;
using MonteCarlo.Fluent;

Uncertain design = Dist.Triangular(4, 6, 12).Input("design");
Uncertain build = Dist.Triangular(8, 10, 20).Input("build");
Uncertain delivery = Dist.LogNormal(2.3, 0.3).Input("delivery");
Uncertain weeks = design + Uncertain.Max(build, delivery) + 4;
Uncertain cost = 12_000 * weeks + Uncertain.If(weeks > 28, 50_000, 0);

StudyResult result = Study.Of(("cost", cost)).WithSeed(42).Run();

new HtmlReport("A project")
    .AddHeading("Project cost")
    .AddChart(Plot.OutputHistogram(result, "cost").Labeled("cost, with a penalty of 50,000 after week 28", "share of outcomes"))
    .Save(Path.Combine(Path.GetTempPath(), "project-cost.html"));
