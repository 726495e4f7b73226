using Examples.Api;
using Examples.LongRuns;
using Examples.LongRuns.ClusterFaults;
using Examples.LongRuns.Compatibility;

// Writes the files that guard a release, from the library as it is built now.
if (args is ["release", var folder])
{
    Directory.CreateDirectory(folder);
    foreach (var package in Surface.Names)
        File.WriteAllText(Path.Combine(folder, $"{package}.api"), Contract.Write(Surface.Types(package)));
    foreach (var (family, runs) in SavedRun.Families)
        File.WriteAllText(Path.Combine(folder, $"{family}.checkpoints"), string.Concat(runs.Select(StoredCheckpoint.Write)));
    File.WriteAllText(Path.Combine(folder, "methods.jobs"), string.Concat(SavedJob.All.Select(StoredCheckpoint.Write)));
    return 0;
}

// For tests that need a process to kill. It ends with the test's own, which holds its standard input.
new Thread(() =>
{
    Console.In.ReadToEnd();
    Environment.Exit(1);
})
{ IsBackground = true }.Start();

switch (args)
{
    case ["checkpoint", var path]:
        CheckpointTests.RunUntilKilled(path);
        return 0;
    case ["chains", var path, var gradients]:
        ChainCheckpointTests.RunUntilKilled(path, int.Parse(gradients, System.Globalization.CultureInfo.InvariantCulture));
        return 0;
    case ["worker", .. var rest]:
        await RedisTests.ServeAsync(rest);
        return 0;
    case ["member", .. var rest]:
        await WorkerProcess.ServeAsync(rest);
        return 0;
    default:
        Console.Error.WriteLine("Run these tests with dotnet test.");
        return 2;
}
