using HidSharp;

namespace MindstormsNav.Brick;

/// <summary>An EV3's USB port, through the system's HID driver.</summary>
internal sealed class HidReports(HidStream stream) : IUsbPipe
{
    private const int Lego = 0x0694, Ev3 = 0x0005;

    public static int Count() => Find().Length;

    /// <summary>Null if no EV3 is plugged in.</summary>
    public static ILink? Open()
    {
        HidDevice[] devices = Find();
        if (devices is not [HidDevice device])
        {
            return devices.Length == 0 ? null : throw UsbLink.SeveralBricks(BrickKind.Ev3);
        }

        try
        {
            int reportLength = Math.Max(device.GetMaxOutputReportLength(), device.GetMaxInputReportLength());
            HidStream stream = device.Open();
            stream.WriteTimeout = 1000;
            return UsbLink.ForEv3(new HidReports(stream), reportLength);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or TimeoutException)
        {
            // Linux lets several programs open a HID device, so a failure there is always one of permission.
            bool denied = failure is UnauthorizedAccessException || OperatingSystem.IsLinux();
            throw Remedies.Explain(denied ? Trouble.PermissionDenied : Trouble.Busy, Transport.Usb, "the EV3 on USB", failure);
        }
    }

    public void Write(byte[] buffer, int count)
    {
        try
        {
            stream.Write(buffer, 0, count);
        }
        catch (Exception failure) when (failure is TimeoutException or ObjectDisposedException)
        {
            throw new IOException("USB takes no more data", failure);
        }
    }

    public int Read(byte[] buffer, int milliseconds)
    {
        try
        {
            stream.ReadTimeout = milliseconds;
            return stream.Read(buffer, 0, buffer.Length);
        }
        catch (TimeoutException)
        {
            return 0;
        }
        catch (ObjectDisposedException failure)
        {
            throw new IOException("the USB cable was unplugged", failure);
        }
    }

    public void Dispose() => stream.Dispose();

    private static HidDevice[] Find() => [.. DeviceList.Local.GetHidDevices(Lego, Ev3)];
}
