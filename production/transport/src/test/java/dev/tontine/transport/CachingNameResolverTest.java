package dev.tontine.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class CachingNameResolverTest {
    private final Map<String, InetAddress> nameServer = new HashMap<>();
    private final Queue<Runnable> lookUps = new ArrayDeque<>();
    private final CachingNameResolver resolver =
            new CachingNameResolver(name -> Optional.ofNullable(nameServer.get(name)), lookUps::add);

    @Test
    void shouldAnswerFromMemoryUntilItsOneLookUpEnds() throws UnknownHostException {
        InetAddress first = place("alpha", 1);
        assertThat(resolver.find("alpha")).contains(first);

        InetAddress moved = place("alpha", 2);
        assertThat(resolver.find("alpha")).contains(first);
        assertThat(resolver.find("alpha")).contains(first);
        assertThat(lookUps).hasSize(1);

        lookUps.remove().run();
        assertThat(resolver.find("alpha")).contains(moved);
    }

    @Test
    void shouldKeepTheAddressOfANameThatHasGone() throws UnknownHostException {
        InetAddress last = place("alpha", 1);
        resolver.find("alpha");
        nameServer.clear();

        resolver.find("alpha");
        lookUps.remove().run();

        assertThat(resolver.find("alpha")).contains(last);
    }

    @Test
    void shouldFindANameThatComesLate() throws UnknownHostException {
        assertThat(resolver.find("alpha")).isEmpty();
        InetAddress late = place("alpha", 1);

        assertThat(resolver.find("alpha")).isEmpty();
        lookUps.remove().run();

        assertThat(resolver.find("alpha")).contains(late);
    }

    private InetAddress place(String name, int host) throws UnknownHostException {
        nameServer.put(name, InetAddress.getByAddress(new byte[] {127, 0, 0, (byte) host}));
        return nameServer.get(name);
    }
}
