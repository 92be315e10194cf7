package dev.tontine.drills.away;

import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.client.VenueCommands;
import dev.tontine.schema.RoutedDecoder;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.Random;
import java.util.function.ToLongFunction;
import org.agrona.sbe.MessageEncoderFlyweight;

/** Answers every route, in order: six in eight are filled, one is half filled and one comes back unfilled. */
public final class SimulatedRouter implements ReportListener {
    private record Answer(String firm, String id, String venue, int filled) {}

    private final VenueCommands commands = new VenueCommands();
    private final Queue<Answer> unsent = new ArrayDeque<>();
    private final Random random;
    long routes;
    long sharesFilled;

    /** The seed fixes which routes fill. */
    public SimulatedRouter(long seed) {
        random = new Random(seed);
    }

    @Override
    public void onRouted(Report report, RoutedDecoder route) {
        int filled = switch (random.nextInt(8)) {
            case 0 -> 0;
            case 1 -> route.qty() / 2;
            default -> route.qty();
        };
        unsent.add(new Answer(route.firm(), route.id(), route.venue(), filled));
    }

    /** Sends as many answers as {@link TontineClient#send} takes, and returns whether none is left. */
    public boolean answerThrough(ToLongFunction<MessageEncoderFlyweight> send) {
        for (Answer next = unsent.peek(); next != null; next = unsent.peek()) {
            long request = send.applyAsLong(commands.routeReport(next.firm, next.id, next.venue, next.filled));
            if (request == TontineClient.BACK_PRESSURED) {
                return false;
            }
            unsent.remove();
            routes++;
            sharesFilled += next.filled;
        }
        return true;
    }
}
