package dev.tontine.gateway.session;

import dev.tontine.gateway.wire.Text;

/** A firm's connection, as its session sees it. */
public interface Wire {
    /** Whether more may be written now. It is false for a while after each turn's share, too. */
    boolean hasRoom();

    /** Whether what was written earlier is still waiting for the firm to read. */
    boolean isClogged();

    void write(Text message);

    /** Tells the firm that nothing more comes, once what is written has gone, and leaves it to the firm to close. */
    void endOutput();

    /** Whether the firm has closed it after {@link #endOutput} with no reset, which shows that it left nothing unread. */
    boolean wasClosedInOrder();

    /** Closes it once what is written has gone, or soon if that does not go. */
    void close();
}
