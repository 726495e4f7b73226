namespace MonteCarlo

open System
open System.IO

/// Writes a file whole or not at all: a temporary file beside it is filled, forced to the disk and renamed over it.
/// Symbolic links and permissions stay as they were. A full disk or a size limit is an `IOException`.
module internal WholeFile =
    /// As many as Linux follows.
    [<Literal>]
    let private MaxLinks: int = 40

    /// The file that a path leads to, which need not exist. `File.ResolveLinkTarget` would not do, since it takes ".."
    /// in a link from the folder as it was spelled, which may itself be a link.
    let target (path: string) : string =
        let rec follow (links: int) (folder: string) (names: string list) : string =
            match names with
            | [] -> folder
            | name :: rest ->
                let next = Path.GetFullPath(Path.Join(folder, name))

                match FileInfo(next).LinkTarget with
                | null -> follow links next rest
                | _ when links = MaxLinks -> raise (IOException $"The symbolic links of '{path}' form a loop.")
                | link -> enter (links + 1) folder link rest

        and enter (links: int) (folder: string) (way: string) (rest: string list) : string =
            let root = Path.GetPathRoot way
            let names =
                way.Substring(root.Length).Split [| Path.DirectorySeparatorChar; Path.AltDirectorySeparatorChar |]
            follow links (if root = "" then folder else root) (List.ofArray names @ rest)

        enter 0 "" (Path.GetFullPath path) []

    let private fillAndFlush (fill: Stream -> unit) (stream: FileStream) : unit =
        try
            fill stream
            stream.Flush true
        with :? ArgumentOutOfRangeException as error when error.ParamName = "value" ->
            // This is how .NET reports EFBIG.
            raise (IOException("The file would be larger than the system's limit on the size of a file.", error))

    let private replace (file: string) (temporary: string) (fill: Stream -> unit) : unit =
        let exists = File.Exists file
        let mode = if exists && not (OperatingSystem.IsWindows()) then Some(File.GetUnixFileMode file) else None
        let options = FileStreamOptions(Mode = FileMode.Create, Access = FileAccess.Write, BufferSize = 0)
        // A private file's content is private from its first byte.
        mode |> Option.iter (fun old -> options.UnixCreateMode <- old ||| UnixFileMode.UserWrite)
        let stream = new FileStream(temporary, options)

        try
            using stream (fillAndFlush fill)

            // The umask may have taken bits away. Some file systems have one fixed mode, and refuse to set any.
            match mode with
            | Some old when File.GetUnixFileMode temporary <> old -> File.SetUnixFileMode(temporary, old)
            | _ -> ()

            if exists && OperatingSystem.IsWindows() then
                File.Replace(temporary, file, null)
            else
                File.Move(temporary, file, true)
        with _ ->
            File.Delete temporary
            reraise ()

    /// For a caller whose lock keeps other writers away. The temporary file is always FILE.tmp, so what a killed
    /// process left is used again.
    let writeLocked (path: string) (fill: Stream -> unit) : unit =
        let file = target path
        replace file (file + ".tmp") fill

    /// Whether this is a pipe or a device. .NET gives no file's type, but only a regular file can be truncated.
    let private isSpecial (stream: FileStream) : bool =
        try
            if stream.CanSeek && stream.Length = 0L then stream.SetLength 0L
            not stream.CanSeek
        with :? IOException ->
            true

    /// Of several writers at once, the last to finish wins. A file that may not be written is refused, and a pipe or a
    /// device is written to directly, since a rename would remove it.
    let write (path: string) (fill: Stream -> unit) : unit =
        let wroteDirectly () =
            try
                use old =
                    new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite ||| FileShare.Delete, 0)
                let special = isSpecial old
                if special then fillAndFlush fill old
                special
            with :? FileNotFoundException ->
                false

        try
            if not (wroteDirectly ()) then
                let file = target path
                let name = Path.GetFileName file
                // The name may already be as long as a name can be.
                let temporary = $"{name.Substring(0, min name.Length 60)}.{Guid.NewGuid():N}.tmp"
                replace file (Path.Join(Path.GetDirectoryName file, temporary)) fill
        with :? IOException as error when error.GetType() = typeof<IOException> ->
            raise (
                IOException($"The file \"{path}\" could not be saved: {error.Message}", error, HResult = error.HResult)
            )
