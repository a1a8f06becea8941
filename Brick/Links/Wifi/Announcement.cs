using System.Globalization;

namespace MindstormsNav.Brick;

/// <summary>Where an EV3 is on the network, as it broadcasts every 5 s.</summary>
internal sealed record Announcement(string Host, int Port = Announcement.UsualPort, string Name = "", string Serial = "")
{
    public const int UsualPort = 5555;

    public string Address => $"wifi:{Host}{(Port == UsualPort ? "" : $":{Port}")}";

    /// <summary>Null if the datagram is not an EV3's.</summary>
    public static Announcement? Parse(string datagram, string host)
    {
        ILookup<string, string> fields = datagram.Split('\n')
            .Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries))
            .Where(pair => pair.Length == 2)
            .ToLookup(pair => pair[0], pair => string.Concat(pair[1].Where(letter => !char.IsControl(letter)).Take(32)));
        return fields["Protocol"].Contains("EV3")
            && ushort.TryParse(fields["Port"].FirstOrDefault(), CultureInfo.InvariantCulture, out ushort port)
            ? new Announcement(host, port, fields["Name"].FirstOrDefault(""), fields["Serial-Number"].FirstOrDefault(""))
            : null;
    }
}
