namespace MindstormsNav.Brick;

internal enum Platform
{
    Linux,
    Windows,
    MacOS,
}

internal enum Transport
{
    Serial,
    Bluetooth,
    Usb,
    Wifi,
}

/// <summary>What to tell a user whose link will not open.</summary>
internal static class Remedies
{
    private const string WithoutCard = "An EV3 with ev3dev or leJOS runs that firmware again once its microSD card is out.";

    public static Platform ThisPlatform =>
        OperatingSystem.IsWindows() ? Platform.Windows : OperatingSystem.IsMacOS() ? Platform.MacOS : Platform.Linux;

    public static BrickException Explain(Trouble trouble, Transport transport, string what, Exception? cause = null)
    {
        string fact = trouble switch
        {
            Trouble.Absent => $"Cannot find {what}",
            Trouble.PermissionDenied => $"Permission to open {what} was denied",
            Trouble.Busy => $"Cannot open {what}: it is busy",
            Trouble.Unpaired => $"Cannot open {what}: the brick is not paired with this computer",
            _ => $"Cannot use {what} on this computer",
        };

        // The kind of trouble is a guess from an error's number, so the system's own words go with it.
        string words = cause is null ? "" : $" ({cause.GetBaseException().Message.Trim().TrimEnd('.')})";
        return new BrickException(trouble, $"{fact}{words}. {For(trouble, transport, ThisPlatform)}", cause);
    }

    public static string For(Trouble trouble, Transport transport, Platform platform) => (trouble, transport, platform) switch
    {
        (Trouble.Absent, Transport.Usb, _) => "Switch the brick on, and plug the cable into its PC or USB socket.",
        (Trouble.Absent, Transport.Wifi, _) =>
            "Join the brick to this computer's network, and give the address shown in its Brick Info as wifi:HOST.",
        (Trouble.Absent, Transport.Bluetooth, _) => "Switch the brick on, turn Bluetooth on at both ends, and bring it closer.",
        (Trouble.Absent, _, Platform.Linux) =>
            "Switch the brick on and pair it; then use bt:ADDRESS, or make the port with 'sudo rfcomm bind 0 ADDRESS'.",
        (Trouble.Absent, _, Platform.Windows) =>
            "Switch the brick on and pair it; then use the outgoing port under More Bluetooth settings, COM Ports.",
        (Trouble.Absent, _, _) => "Switch the brick on and pair it; then use the port that 'ls /dev/cu.*' shows with its name.",

        (Trouble.PermissionDenied, Transport.Usb, Platform.Linux) =>
            "Run 'mnav doctor --udev-rules | sudo tee /etc/udev/rules.d/70-mindstorms.rules', and plug the brick in again.",
        (Trouble.PermissionDenied, Transport.Wifi, _) => "Let this program through the firewall (UDP 3015, TCP 5555).",
        (Trouble.PermissionDenied, Transport.Bluetooth, _) => "Run it outside any sandbox or container that withholds Bluetooth.",
        (Trouble.PermissionDenied, _, Platform.Linux) => "Run 'sudo usermod -aG dialout $USER', then log out and in again.",
        (Trouble.PermissionDenied, _, Platform.MacOS) => "Allow your terminal in System Settings, Privacy & Security.",
        (Trouble.PermissionDenied or Trouble.Busy, _, Platform.Windows) =>
            "Close LEGO's software and any other program that uses the brick; if none does, restart the brick.",
        (Trouble.Busy, Transport.Serial, _) =>
            "Close the program that has the port ('lsof PORT' names it); if none does, restart the brick.",
        (Trouble.Busy, _, _) => "A brick serves one program at a time. Close the other one; if there is none, restart the brick.",

        (Trouble.Unpaired, _, Platform.Linux) => "Run 'bluetoothctl', then 'scan on' and 'pair ADDRESS'. The PIN is 1234.",
        (Trouble.Unpaired, _, Platform.Windows) => "Pair it in Settings, Bluetooth & devices, Add device. The PIN is 1234.",
        (Trouble.Unpaired, _, _) => "Pair it in System Settings, Bluetooth. The PIN is 1234.",

        (Trouble.Silent, Transport.Usb, _) => "Check that the brick runs LEGO's own firmware; or restart it. " + WithoutCard,
        (Trouble.Silent, _, Platform.MacOS) =>
            "macOS keeps /dev/cu. ports that open but lead nowhere: forget the brick in System Settings, Bluetooth, and pair it again. "
            + For(trouble, transport, Platform.Linux),
        (Trouble.Silent, _, _) => "Check that the brick is on, that it runs LEGO's own firmware and, on an EV3, "
            + "that Bluetooth's iPhone/iPad/iPod option is off; or restart it. " + WithoutCard,

        (_, Transport.Usb, Platform.Linux) => "An NXT needs libusb: 'sudo apt install libusb-1.0-0', or your distribution's like.",
        (_, Transport.Usb, Platform.MacOS) => "An NXT needs libusb: 'brew install libusb'.",
        (_, Transport.Usb, Platform.Windows) =>
            "An NXT needs libusb-1.0.dll (libusb.info) on the PATH, and the WinUSB driver in place of LEGO's (Zadig installs it).",
        (_, Transport.Bluetooth, Platform.Linux) => "Check that it has a Bluetooth adapter, and that 'rfkill' does not block it.",
        (_, Transport.Bluetooth, _) => "A bt: address works on Linux only. Pair the brick, and give its serial port.",
        (_, Transport.Wifi, _) => "Check its network connection.",
        _ => "Check that this is the brick's serial port; 'mnav doctor' lists the candidates.",
    };
}
