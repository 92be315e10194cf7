package dev.tontine.gateway.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.gateway.simulation.FixEngine.NextExpected;
import dev.tontine.gateway.simulation.FixEngine.Numbers;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.server.login.Account;
import java.util.List;

/** One FIX login: when and how it logs on, the ways in which it fails, and what it must know in the end. */
final class FixFirm implements FixEngine.Application {
    static final String FIX_42 = "FIX.4.2";
    static final String FIX_44 = "FIX.4.4";
    static final String FILLS_DIFFER = "the orders whose fills differ from the log's";

    private static final int RETRY_MS = 400;
    private static final long TEST_REQUEST_RETRY_MS = 1000;
    private static final String CANCEL_ON_DISCONNECT = "95=3|96=200|";

    final Account account;

    private final SimulationContext world;
    private final List<GatewayHost> hosts;
    private final FixEngine engine;
    private final Trader trader;
    private final Blotter blotter;
    private final boolean sendsNextExpected;
    private final String options;
    private long hungUntilMs;
    private long awayUntilMs;
    private long testedMs;
    private int closesAtLogon;
    private int closesWhenLastConnected;
    private boolean hasLoggedOn;
    private boolean dialledReleased;
    private boolean wasAtReleased;

    FixFirm(SimulationContext world, List<GatewayHost> hosts, Account account, String beginString) {
        this.world = world;
        this.hosts = hosts;
        this.account = account;
        engine = new FixEngine(world, account.name(), beginString, this);
        trader = account.role() == LoginRole.TRADER ? new Trader(world, account, engine::send) : null;
        blotter = new Blotter(world);
        sendsNextExpected = beginString.equals(FIX_44) && world.random.nextBoolean();
        options = trader != null && world.oneIn(6) ? CANCEL_ON_DISCONNECT : "";
    }

    void poll() {
        boolean wasConnected = engine.isConnected();
        engine.poll(isHung());
        if (wasConnected && !engine.isConnected()) {
            awayUntilMs = Math.max(awayUntilMs, world.within(RETRY_MS));
        } else if (engine.isLoggedOn()) {
            closesWhenLastConnected = world.log.closes();
        } else if (!engine.isConnected() && !isHung() && world.nowMs() >= awayUntilMs) {
            dial(world.anyOf(hosts));
        }
    }

    void trade() {
        if (trader != null && engine.isLoggedOn() && !isHung()) {
            trader.trade();
        }
    }

    void hang() {
        if (engine.isConnected()) {
            hungUntilMs = world.within(7000);
            world.meet(account.name(), Coverage.FIRM_HUNG, "");
        }
    }

    void crash() {
        if (engine.isConnected()) {
            world.meet(account.name(), Coverage.FIRM_CRASHED, "");
            engine.drop();
            hungUntilMs = 0;
            stayAway();
        }
    }

    void logOut() {
        if (engine.isInSequence() && !isHung()) {
            world.count(Coverage.FIRM_LOGGED_OUT);
            engine.logOut();
            stayAway();
        }
    }

    void askForOldMessages() {
        if (engine.isInSequence() && !isHung()) {
            engine.askForOldMessages();
        }
    }

    /** Ends any hang or absence. */
    void recover() {
        hungUntilMs = 0;
        awayUntilMs = 0;
    }

    /** Sends a TestRequest until it is answered in sequence, which shows that both sides have had all before it. */
    boolean hasAnswerTo(String testReqId) {
        boolean answered = engine.lastTestReqId().equals(testReqId);
        if (answered) {
            testedMs = 0;
        } else if (engine.isInSequence() && world.nowMs() - testedMs >= TEST_REQUEST_RETRY_MS) {
            testedMs = world.nowMs();
            engine.send("1", "112=" + testReqId + "|");
        }
        return answered;
    }

    void check() {
        assertThat(blotter.totals.differencesFrom(world.log.totalsOf(account)))
                .as(FILLS_DIFFER)
                .isEmpty();
        if (trader != null) {
            trader.check();
        }
    }

    @Override
    public void onLogon(Numbers numbers) {
        if (hasLoggedOn) {
            countLogon(numbers);
        }
        hasLoggedOn = true;
        wasAtReleased = dialledReleased;
        closesAtLogon = world.log.closes();
        if (trader != null && numbers != Numbers.KEEP) {
            if (!world.scenario.hasReleasedCheckpoints()) {
                trader.sendUnansweredAgain();
            }
            trader.awaitNoAnswers();
        }
    }

    @Override
    public void onMessage(FixMessage message) {
        if (message.type().equals("8")) {
            blotter.onReport(message);
        }
        if (trader != null) {
            trader.onMessage(message);
        }
    }

    @Override
    public boolean wantsResent(FixMessage request) {
        boolean stale = world.oneIn(5);
        if (stale) {
            trader.onGapFilled(request);
        }
        return !stale;
    }

    private void dial(GatewayHost host) {
        // The released gateway loses fills to a restart of the numbers after an unclean end.
        boolean mayRestart = engine.endedCleanly() || !host.isReleased() || world.scenario == Scenario.RELEASED;
        Numbers numbers = engine.due() == Numbers.KEEP && mayRestart ? chooseNumbers() : engine.due();
        if (!host.isListening() || (numbers != Numbers.KEEP && !mayRestart)) {
            awayUntilMs = world.within(RETRY_MS);
            return;
        }
        if (numbers != Numbers.KEEP && !engine.endedCleanly()) {
            world.count(Coverage.RESTART_AFTER_UNCLEAN_END);
        }
        dialledReleased = host.isReleased();
        world.trace(account.name(), "connects to", host.toString());
        host.accept(engine.logOn(numbers, nextExpected(), options));
    }

    private Numbers chooseNumbers() {
        if (world.log.closes() > closesAtLogon && world.random.nextBoolean()) {
            return Numbers.START_AT_1;
        }
        return world.oneIn(5) ? Numbers.RESET : Numbers.KEEP;
    }

    private NextExpected nextExpected() {
        if (!sendsNextExpected) {
            return NextExpected.OMITTED;
        }
        world.count(Coverage.NEXT_EXPECTED_SENT);
        // The released gateway ignores the tag.
        return dialledReleased ? NextExpected.SENT : NextExpected.RELIED_ON;
    }

    private void countLogon(Numbers numbers) {
        if (numbers != Numbers.KEEP) {
            world.count(numbers == Numbers.RESET ? Coverage.RESET : Coverage.NEW_DAY_AT_1);
        } else if (world.log.closes() > closesAtLogon) {
            world.count(Coverage.NUMBERS_KEPT_OVERNIGHT);
        }
        if (world.log.closes() >= closesWhenLastConnected + 2) {
            world.count(Coverage.AWAY_FOR_TWO_CLOSES);
        }
        if (wasAtReleased != dialledReleased) {
            world.count(wasAtReleased ? Coverage.MOVED_TO_CURRENT_GATEWAY : Coverage.MOVED_BACK_TO_RELEASED_GATEWAY);
        }
    }

    private void stayAway() {
        awayUntilMs = world.within(world.oneIn(4) ? 8000 : 1000);
    }

    private boolean isHung() {
        return world.nowMs() < hungUntilMs;
    }
}
