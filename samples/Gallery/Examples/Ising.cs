using MonteCarlo;
using MonteCarlo.Fluent;

namespace Gallery.Examples;

internal sealed class Ising : IExample
{
    public string Name => "ising";

    public string Summary => "The Ising model on a 64 x 64 torus, beside the exact answers for an infinite lattice";

    public void Run(ExampleRunner runner)
    {
        var torus = SpinGraph.Torus(rows: 64, columns: 64);
        var schedule = Schedule.Of(warmup: 100, draws: Math.Max(1000, (int)runner.Scaled(4000)));

        var cold = SpinModel.Ising(temperature: 2, torus);
        var draws = runner.Run(cold.SwendsenWang().Observe(
            cold.Disordered, spins => (Energy: cold.Energy(spins), Spin: cold.Magnetization(spins)), schedule));
        ExampleRunner.Report("Energy a spin at T = 2, by Swendsen-Wang", draws.Mean(draw => draw.Energy), known: -1.745565);
        ExampleRunner.Report("Absolute magnetisation at T = 2", draws.Mean(draw => Math.Abs(draw.Spin)), known: 0.911319);

        var hot = SpinModel.Ising(temperature: 3, torus);
        var exact = CouplingFromThePast.Ising(hot, maxSteps: 100_000).Select(hot.Energy);
        var energy = runner.Run(Simulation.Of(exact).WithSamples(runner.Scaled(500)).ToRand());
        ExampleRunner.Report("Energy a spin at T = 3, by coupling from the past", energy, known: -0.817310);

        runner.Chart(() => Plot.Lattice(runner.Draw(CouplingFromThePast.Ising(hot, maxSteps: 100_000)))
            .Titled("An exact draw at T = 3"));
        runner.Chart(() => Plot.Autocorrelation(draws.ChainsOf(draw => draw.Energy), "the energy at T = 2"));
    }
}
