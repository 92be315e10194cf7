package dev.tontine.gateway.simulation;

import dev.tontine.client.internal.Transport;
import dev.tontine.server.login.Account;
import io.aeron.security.CredentialsSupplier;
import io.netty.channel.Channel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** One gateway process, of any release, with no threads, sockets or clocks of its own. */
interface SimulatedGateway {
    String COMP_ID = "TONTINE";
    int MAX_SESSIONS = 20;
    int MAX_RATE = 5000;

    /** All that a gateway has of the world outside it. */
    interface Context {
        /** Where its journals are. */
        Path directory();

        long nowNs();

        Optional<Account> account(String login);

        /** A new way to the cluster's leader, for one login. */
        Transport connect(String login, CredentialsSupplier handshake);

        /** Whether it has copied what the other gateway had. */
        boolean isUpToDate();

        /** How much of a journal file the other gateway is known to have. */
        long lengthHeldOf(String fileName);
    }

    void accept(Channel connection);

    /** Takes a turn, and returns how much it did. */
    int poll();

    /** Takes a piece of one of the other gateway's journal files, which starts where its own copy ends. */
    void store(String fileName, long position, byte[] piece) throws IOException;

    /** Logs its firms out, as on SIGTERM, and says whether all have gone. */
    boolean logOutAll();

    /** How many connections it has ended for a fault of its own. */
    long errors();

    /** Closes its files. Nothing that it writes or sends meanwhile has any effect. */
    void close();
}
