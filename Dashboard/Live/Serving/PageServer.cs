using System.Net;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;
using MindstormsNav.Core;

namespace MindstormsNav.Dashboard;

/// <summary>Serves one page on loopback. It is Kestrel with no host round it, so no setting of the machine can widen the binding.</summary>
internal sealed class PageServer : IDisposable
{
    private readonly CancellationTokenSource closing = new();
    private readonly KestrelServer server;
    private readonly Routes routes;

    /// <summary>Starts listening, on any free port if <paramref name="port"/> is 0. Browsers wait until <see cref="Show"/>.</summary>
    public PageServer(Audience audience, int port = 0)
    {
        var options = new KestrelServerOptions { AddServerHeader = false, Limits = { MaxRequestBodySize = 4_000_000 } };
        ListenOptions? listening = null;
        options.Listen(IPAddress.Loopback, port, chosen => listening = chosen);
        var sockets = new SocketTransportFactory(Options.Create(new SocketTransportOptions()), NullLoggerFactory.Instance);
        var gate = new Gate();
        server = new KestrelServer(Options.Create(options), sockets, NullLoggerFactory.Instance);
        routes = new Routes(gate, audience, closing.Token);
        try
        {
            server.StartAsync(routes, CancellationToken.None).GetAwaiter().GetResult();
        }
        catch (Exception refused) when (refused is IOException or System.Net.Sockets.SocketException)
        {
            throw new InputException($"Cannot serve the page on port {port}. Give another --view-port. ({refused.Message})");
        }

        Address = $"http://{listening!.IPEndPoint}/?token={gate.Token}";
    }

    /// <summary>The page's address, with its token.</summary>
    public string Address { get; }

    public void Show(IPage page) => routes.Page.SetResult(page);

    /// <summary>Gives the browsers a moment to take the last news, and stops.</summary>
    public void Dispose()
    {
        closing.Cancel();
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(0.5));
        server.StopAsync(patience.Token).GetAwaiter().GetResult();
        server.Dispose();
        closing.Dispose();
    }
}
