package dev.tontine.gateway.session;

import dev.tontine.gateway.wire.Text;

/** A firm's connection, as its session sees it. */
public interface SessionTransport {
    /** Whether more may be written now. Also false once this turn's quota is used. */
    boolean hasRoom();

    /** Whether what was written earlier is still waiting for the firm to read. */
    boolean isBackPressured();

    void write(Text message);

    /** Half-closes the socket once all that is written has gone, and leaves the firm to close it. */
    void endOutput();

    /** Whether the firm closed after {@link #endOutput} without a TCP reset, which shows that it read everything. */
    boolean wasClosedCleanly();

    /** Closes the socket once all that is written has gone, or after a short timeout. */
    void close();
}
