package dev.tontine.gateway.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.Commands;
import dev.tontine.client.ConnectionState;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TestClients;
import dev.tontine.client.TontineClient;
import dev.tontine.client.VenueCommands;
import dev.tontine.engine.Engine;
import dev.tontine.schema.Capacity;
import dev.tontine.schema.Flag;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.Phase;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.server.login.Account;
import dev.tontine.server.login.TestAuthenticator;
import java.util.List;

/** All that comes through no gateway: an operator, who also trades for firms, and an SDK login of the market maker. */
final class SdkFlow {
    static final String STOCK = "XYZ";
    static final List<String> SERIES = List.of("C50", "C55");
    static final String MARKET_MAKER = "A";
    static final String BROKER = "B";

    private static final String CUSTOMER = "C";
    private static final Account SDK_LOGIN = TestAuthenticator.account("sdk", LoginRole.TRADER, MARKET_MAKER);
    private static final long CENT = 10_000;

    private final SimulationContext world;
    private final Commands commands = new Commands();
    private final VenueCommands venueCommands = new VenueCommands();
    private final TontineClient operator;
    private final TontineClient marketMaker;
    private long opensMs = Long.MAX_VALUE;
    private long activationRequest;
    private int lastId;

    SdkFlow(SimulationContext world) {
        this.world = world;
        operator = connect(TestAuthenticator.account("operator", LoginRole.OPERATOR, ""));
        marketMaker = connect(SDK_LOGIN);
    }

    void listInstruments() {
        operator.send(venueCommands.declareFirm(MARKET_MAKER).marketMaker(Flag.YES));
        operator.send(venueCommands.declareFirm(BROKER));
        operator.send(venueCommands.declareFirm(CUSTOMER));
        operator.send(venueCommands.listInstrument(STOCK, InstrumentKind.EQUITY).priorClose(1000 * CENT));
        SERIES.forEach(series -> operator.send(venueCommands.listInstrument(series, InstrumentKind.OPTION)));
    }

    void poll() {
        if (world.nowMs() >= opensMs) {
            opensMs = Long.MAX_VALUE;
            operator.send(venueCommands.changePhase(Phase.CORE));
        }
        operator.poll();
        marketMaker.poll();
    }

    boolean isAllApplied() {
        return opensMs == Long.MAX_VALUE && isAllApplied(operator) && isAllApplied(marketMaker);
    }

    void trade() {
        Side side = world.random.nextBoolean() ? Side.BUY : Side.SELL;
        String id = "s" + ++lastId;
        int qty = 1 + world.random.nextInt(200);
        long price = (998 + world.random.nextInt(5)) * CENT;
        switch (world.random.nextInt(8)) {
            case 0, 1 -> marketMaker.send(commands.limit(STOCK, id, side, qty, price));
            case 2 -> {
                if (world.mayQuote(SDK_LOGIN)) {
                    marketMaker.send(commands.quote(world.anyOf(SERIES), 20, 100 * CENT, 20, 120 * CENT));
                }
            }
            case 3, 4 ->
                operator.send(commands.limit(world.anyOf(SERIES), id, side, 3, (side == Side.BUY ? 130 : 90) * CENT)
                        .firm(CUSTOMER)
                        .capacity(Capacity.CUSTOMER)
                        .tif(TimeInForce.IOC));
            default ->
                operator.send(commands.limit(STOCK, id, side, qty, price)
                        .firm(world.random.nextBoolean() ? BROKER : CUSTOMER));
        }
    }

    /** Busts a recent trade. The engine refuses if that was yesterday's, or is busted already. */
    void bust() {
        operator.send(venueCommands.bust(Math.max(1, world.log.lastTrade() - world.random.nextInt(12))));
    }

    /** Closes the venue, and opens it again within a second and a half. */
    void rollDay() {
        if (opensMs == Long.MAX_VALUE) {
            operator.send(venueCommands.changePhase(Phase.CLOSED));
            opensMs = world.within(world.random.nextBoolean() ? 100 : 1500);
        }
    }

    /** Asks for this build's rules, again if a new term has undone the members' agreement. Says if they are in effect. */
    boolean activateRules() {
        if (operator.lastAnswered() < activationRequest) {
            return false;
        } else if (activationRequest > 0 && world.cluster.rulesVersion() == Engine.RULES_VERSION) {
            return true;
        }
        world.cluster.agreeOnRules();
        activationRequest = operator.send(venueCommands.activateRules(Engine.RULES_VERSION));
        return false;
    }

    private TontineClient connect(Account account) {
        return TestClients.over(
                ClientConfig.of("127.0.0.1:1", account.name(), TestAuthenticator.SECRET),
                new ReportListener() {},
                handshake -> world.cluster.connect(account, handshake),
                () -> world.nowNs);
    }

    private static boolean isAllApplied(TontineClient client) {
        assertThat(client.failure()).isEmpty();
        return client.state() == ConnectionState.CONNECTED && client.lastAnswered() == client.lastRequest();
    }
}
