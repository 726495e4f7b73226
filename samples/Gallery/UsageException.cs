namespace Gallery;

/// <summary>A mistake that shows only once a command runs, with a message for whoever typed it.</summary>
internal sealed class UsageException(string message) : Exception(message);
