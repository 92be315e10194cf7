package dev.tontine.gateway.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.tontine.server.login.Account;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** A firm's orders, cancels, replaces and quotes. It checks that each ClOrdID is answered once, and applied once. */
final class Trader {
    private static final int RECENT_ORDERS = 6;
    private static final List<String> PRICES = List.of("9.98", "9.99", "10", "10.01", "10.02");
    private static final List<String> TIMES_IN_FORCE = List.of("0", "0", "1", "1", "3");

    /** No two of a login's orders have the same quantity, so the log shows which is which. */
    private record Order(String clOrdId, int qty, String terms, String price, int day) {}

    private final SimulationContext world;
    private final Account account;
    private final BiConsumer<String, String> session;
    private final List<Order> orders = new ArrayList<>();
    private final Map<String, String> awaited = new TreeMap<>(); // With when each was sent.
    private final Set<String> answered = new HashSet<>();
    private final Set<String> sentTwice = new HashSet<>();
    private int lastId;

    /** The session takes a MsgType and its fields. */
    Trader(SimulationContext world, Account account, BiConsumer<String, String> session) {
        this.world = world;
        this.account = account;
        this.session = session;
    }

    void trade() {
        int roll = world.random.nextInt(10);
        if (roll == 0 && world.mayQuote(account)) {
            quote();
        } else if (roll < 7 || orders.isEmpty()) {
            String terms = "55=" + SdkFlow.STOCK + "|54=" + (1 + world.random.nextInt(2)) + "|";
            Order order = new Order(
                    nextClOrdId(),
                    100 + orders.size(),
                    terms + "21=1|40=2|59=" + world.anyOf(TIMES_IN_FORCE) + "|",
                    world.anyOf(PRICES),
                    world.log.closes());
            orders.add(order);
            enter(order, "");
        } else {
            change(world.anyOf(orders.subList(Math.max(0, orders.size() - RECENT_ORDERS), orders.size())));
        }
    }

    /** After a restart of the numbers, sends the day's unanswered orders again, for the gateway to ignore if it has them. */
    void sendUnansweredAgain() {
        for (Order order : orders) {
            if (awaited.containsKey(order.clOrdId) && order.day == world.log.closes()) {
                world.count(Coverage.ORDER_SENT_AS_POSS_RESEND);
                sentTwice.add(order.clOrdId);
                enter(order, "97=Y|");
            }
        }
    }

    /** A restart of the numbers may lose any message but a fill or a bust. */
    void awaitNoAnswers() {
        awaited.clear();
    }

    void onGapFilled(FixMessage request) {
        world.count(Coverage.ORDER_GAP_FILLED);
        awaited.remove(request.get(11));
    }

    void onMessage(FixMessage message) {
        String execType = message.is(20, "3") ? "I" : message.get(150);
        boolean answers = switch (execType) {
            case "0", "5", "8" -> !message.is(20, "1");
            case "4" -> !message.get(41).isEmpty();
            default -> message.type().equals("9");
        };
        String clOrdId = message.get(11);
        if (answers && !answered.add(clOrdId) && !message.is(97, "Y") && !sentTwice.contains(clOrdId)) {
            fail("a ClOrdID was answered twice: " + message);
        } else if (answers) {
            awaited.remove(clOrdId);
        }
        if (execType.equals("5")) {
            world.count(Coverage.REPLACE);
        }
    }

    void check() {
        // A resend has no answer from before the two days that are kept.
        awaited.values().removeIf(sent -> world.log.daysBegunSince(account.name(), sent) >= SequenceCheck.DAYS_KEPT);
        assertThat(awaited).as("the ClOrdIDs that have no answer").isEmpty();
        for (Order order : orders) {
            List<Integer> days = world.log.daysAccepted(account.name(), order.qty);
            // A ClOrdID is known for a day, and the day may have turned before the second sending arrived.
            int allowed = sentTwice.contains(order.clOrdId) ? Set.copyOf(days).size() : 1;
            if (days.size() > allowed) {
                fail("ClOrdID " + order.clOrdId + " was applied on each of days " + days);
            }
        }
    }

    private void enter(Order order, String header) {
        session.accept(
                "D",
                header + "11=" + order.clOrdId + "|" + order.terms + "38=" + order.qty + "|44=" + order.price + "|"
                        + transactTime());
    }

    private void change(Order order) {
        String names = "11=" + nextClOrdId() + "|41=" + order.clOrdId + "|" + transactTime();
        if (world.random.nextBoolean()) {
            session.accept("F", names + order.terms.substring(0, order.terms.indexOf("21=")));
        } else {
            int qty = 50 + world.random.nextInt(250);
            session.accept("G", names + order.terms + "38=" + qty + "|44=" + world.anyOf(PRICES) + "|");
        }
    }

    private void quote() {
        int count = SdkFlow.SERIES.size();
        StringBuilder fields = new StringBuilder(
                "117=q" + ++lastId + "|296=1|302=1|311=" + SdkFlow.STOCK + "|304=" + count + "|295=" + count + "|");
        for (String series : SdkFlow.SERIES) {
            int size = 1 + world.random.nextInt(9);
            fields.append("299=" + series + "|55=" + series + "|132=1.05|133=1.15|134=" + size + "|135=" + size + "|");
        }
        session.accept("i", fields.toString());
    }

    private String nextClOrdId() {
        String clOrdId = "c" + ++lastId;
        awaited.put(clOrdId, SimulationContext.timestamp(world.nowMs()));
        return clOrdId;
    }

    private String transactTime() {
        return "60=" + SimulationContext.timestamp(world.nowMs()) + "|";
    }
}
