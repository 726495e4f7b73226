using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using MonteCarlo;
using MonteCarlo.Fluent;

namespace Gallery;

/// <summary>Endless random bytes on standard output, for outside test suites such as dieharder.</summary>
internal static class RawBytes
{
    private const int BlockBytes = 1 << 16;
    private const int Siblings = 64;

    public static void Write(string source, long seed, CancellationToken cancellation)
    {
        var rng = Rng.FromSeed(seed);
        var fill = source switch
        {
            "lanes" => Lanes(rng),
            "streams" => InTurn([.. Enumerable.Range(0, Siblings).Select(index => rng.Stream(index))]),
            _ => InTurn([rng]),
        };
        if (!Console.IsOutputRedirected)
            throw new UsageException("bytes writes binary data without end: pipe it into a program.");

        // Console's own stream hides a closed pipe, and would go on writing for ever.
        var handle = new SafeFileHandle(OperatingSystem.IsWindows() ? GetStdHandle(-11) : 1, ownsHandle: false);
        using var output = new FileStream(handle, FileAccess.Write, bufferSize: 0);
        var block = new byte[BlockBytes];
        try
        {
            while (true)
            {
                cancellation.ThrowIfCancellationRequested();
                fill(block);
                output.Write(block);
            }
        }
        catch (IOException) when (!output.CanSeek)
        {
            // The reader has had enough.
        }
    }

    /// <summary>A 64-bit word from each state in turn.</summary>
    private static Action<byte[]> InTurn(Rng[] states) => block =>
    {
        var next = 0;
        foreach (ref var word in MemoryMarshal.Cast<byte, ulong>(block.AsSpan()))
        {
            word = states[next].NextBits();
            next = next + 1 == states.Length ? 0 : next + 1;
        }
    };

    /// <summary>The leading 32 bits of each uniform of a bulk draw, in the order that the caller receives them.</summary>
    private static Action<byte[]> Lanes(Rng rng)
    {
        var uniforms = new double[BlockBytes / sizeof(uint)];
        return block =>
        {
            rng = Rand.Uniform.Fill(rng, uniforms);
            var words = MemoryMarshal.Cast<byte, uint>(block.AsSpan());
            for (var i = 0; i < words.Length; i++)
                words[i] = (uint)(uniforms[i] * (1L << 32));
        };
    }

    [DllImport("kernel32.dll")]
    private static extern nint GetStdHandle(int device);
}
