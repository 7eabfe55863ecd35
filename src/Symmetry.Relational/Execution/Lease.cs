using System.Data;

namespace Symmetry.Relational;

/// <summary>An open connection, with its transaction if it has one. Disposing it undoes what is not committed, and gives it back.</summary>
internal class Lease(Driver driver, DbConnection connection) : IAsyncDisposable
{
    public Driver Driver => driver;

    public DbConnection Connection => connection;

    public DbTransaction? Transaction { get; protected set; }

    public virtual async ValueTask BeginAsync(IsolationLevel isolation, CancellationToken cancellationToken) =>
        Transaction = await connection.BeginTransactionAsync(driver.Isolation(isolation), cancellationToken);

    public async ValueTask CommitAsync(CancellationToken cancellationToken)
    {
        Watch(Timeout.InfiniteTimeSpan, CancellationToken.None);
        await Transaction!.CommitAsync(cancellationToken);
        await Transaction.DisposeAsync();
        Transaction = null;
    }

    /// <summary>Stops the next statement when time is up or it is cancelled, where the provider does not see to that.</summary>
    public virtual void Watch(TimeSpan timeout, CancellationToken cancellationToken)
    {
    }

    /// <summary>A command with its parameters, to be handed to <see cref="Release"/> after use.</summary>
    public virtual DbCommand Command(string sql, Argument[] arguments)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        command.Transaction = Transaction;
        driver.Bind(command, arguments);
        return command;
    }

    public virtual void Release(DbCommand command) => command.Dispose();

    public async ValueTask DisposeAsync()
    {
        Watch(Timeout.InfiniteTimeSpan, CancellationToken.None);
        await ReturnAsync(await RollBackAsync());
    }

    /// <param name="isClean">Whether its transaction, if it had one, ended in good order.</param>
    protected virtual ValueTask ReturnAsync(bool isClean) => connection.DisposeAsync();

    private async ValueTask<bool> RollBackAsync()
    {
        try
        {
            await (Transaction?.DisposeAsync() ?? ValueTask.CompletedTask);
            return true;
        }
        catch (Exception exception) when (exception is DbException or InvalidOperationException or IOException)
        {
            // The connection is broken, and the server undoes the transaction when it closes.
            return false;
        }
        finally
        {
            Transaction = null;
        }
    }
}
