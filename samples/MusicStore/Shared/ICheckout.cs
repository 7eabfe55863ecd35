using System.ComponentModel.DataAnnotations;
using Symmetry;

namespace MusicStore;

/// <summary>Implemented on the server and injected on both sides. Like every remote service, it is for signed-in users.</summary>
[RemoteService]
public interface ICheckout
{
    /// <returns>The key of the new invoice.</returns>
    Task<int> PlaceOrderAsync([Length(1, 200)] int[] trackIds, CancellationToken cancellationToken = default);
}
