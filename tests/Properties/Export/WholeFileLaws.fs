[<Xunit.Trait("Area", "Export")>]
module Properties.WholeFileLaws

open System
open System.IO
open System.Threading.Tasks
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

type UnixFactAttribute() as fact =
    inherit FactAttribute()
    do
        if OperatingSystem.IsWindows() then
            fact.Skip <- "It needs Unix's links and modes."

let private inFolder (test: (string -> string) -> unit) : unit =
    let folder = Directory.CreateTempSubdirectory()

    try
        test (fun name -> Path.Combine(folder.FullName, name))
        Assert.Empty(folder.GetFiles "*.tmp")
    finally
        folder.Delete true

let private export (file: string) (size: int) : unit =
    Export.draws file (DrawTable.ofChains [ "x", [| Array.create size (float size) |] ])

let private checkpoint (file: string) (size: int) : unit =
    Estimate.quantile 0.5 (Budget.samples (int64 size)) Rand.uniform
    |> Rand.evalWith (Checkpoint.saveTo file "job" Execution.defaults) (Rng.ofSeed 1L)
    |> ignore

let private report (file: string) (size: int) : unit = HtmlReport(String('x', size)).Save file

[<Fact>]
let ``a write that is under way or has failed leaves the old file, or none`` () =
    // The second is what .NET throws at a size limit.
    for error in [ IOException "No space left on device" :> exn; ArgumentOutOfRangeException "value" ] do
        for write in [ WholeFile.write; WholeFile.writeLocked ] do
            inFolder (fun file ->
                File.WriteAllText(file "old", "old")

                let check () = Expect.equal ("old", false) (File.ReadAllText(file "old"), File.Exists(file "new"))

                let fill (stream: Stream) =
                    stream.WriteByte 1uy
                    check ()
                    raise error

                for name in [ "old"; "new" ] do
                    Expect.raises<IOException>(fun () -> write (file name) fill) |> ignore
                    check ())

[<UnixFact>]
let ``a file is saved through links, even before it exists`` () =
    for write in [ export; checkpoint; report ] do
        inFolder (fun file ->
            Directory.CreateDirectory(file "a/b") |> ignore
            Directory.CreateSymbolicLink(file "short", "a/b") |> ignore
            File.CreateSymbolicLink(file "a/b/link.csv", "../real.csv") |> ignore
            File.CreateSymbolicLink(file "first.csv", "short/link.csv") |> ignore
            write (file "first.csv") 500
            let before = FileInfo(file "a/real.csv").Length
            write (file "first.csv") 2000
            Assert.True(FileInfo(file "a/real.csv").Length > before)
            Expect.equal "short/link.csv" (FileInfo(file "first.csv").LinkTarget)
            Expect.equal "../real.csv" (FileInfo(file "a/b/link.csv").LinkTarget))

[<UnixFact>]
let ``a file keeps its mode, whatever the umask`` () =
    for write in [ export; checkpoint; report ] do
        for mode in [ enum<UnixFileMode> 0o600; enum 0o666 ] do
            inFolder (fun file ->
                write (file "x.csv") 500
                File.SetUnixFileMode(file "x.csv", mode)
                write (file "x.csv") 2000
                Expect.equal mode (File.GetUnixFileMode(file "x.csv")))

[<UnixFact>]
let ``a named pipe is written to and not replaced`` () =
    inFolder (fun file ->
        use mkfifo = Diagnostics.Process.Start("mkfifo", [ file "pipe.csv" ])
        mkfifo.WaitForExit()
        let reading = Task.Run(fun () -> Import.draws (file "pipe.csv"))
        export (file "pipe.csv") 3
        Expect.equal (3, 0L) (reading.Result.DrawsPerChain, FileInfo(file "pipe.csv").Length))

[<UnixFact>]
let ``exports to one file at once leave one of them whole`` () =
    inFolder (fun file ->
        let path = file (String('x', 250) + ".csv")
        Parallel.For(1, 9, fun k -> export path (1000 * k)) |> ignore
        let found = (Import.draws path).["x"].[0]
        Expect.equal (Array.create found.Length (float found.Length)) found)
