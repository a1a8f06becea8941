using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace MindstormsNav.Dashboard;

/// <summary>Decides which requests come from our own page. Any web site that the user has open can send requests to loopback.</summary>
internal sealed class Gate
{
    /// <summary>The secret of this run, which the page gets from its own address.</summary>
    public string Token { get; } = RandomNumberGenerator.GetHexString(32, lowercase: true);

    /// <summary>Why a request is refused; null if it is let in.</summary>
    public string? Refusal(HttpRequest request, bool needsToken)
    {
        // A foreign name that resolves to loopback (DNS rebinding) shows in Host; a foreign page shows in Origin.
        if (request.Host.Host is not ("127.0.0.1" or "localhost") || (request.Host.Port ?? 80) != request.HttpContext.Connection.LocalPort)
        {
            return "This page is served only to this computer, at the address that mnav printed.";
        }

        if (request.Headers.Origin.Count > 0 && request.Headers.Origin != $"http://{request.Host}")
        {
            return "Requests from other pages are refused.";
        }

        byte[] given = Encoding.UTF8.GetBytes(request.Query["token"].ToString());
        return !needsToken || CryptographicOperations.FixedTimeEquals(given, Encoding.UTF8.GetBytes(Token))
            ? null
            : "The token is missing, or is another run's. Open the whole address that mnav printed.";
    }
}
