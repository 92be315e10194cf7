package dev.tontine.engine.event;

import dev.tontine.engine.MessageSink;
import dev.tontine.schema.MessageHeaderEncoder;

/** The engine's one stream of events, and the writers of each kind. */
public final class Events {
    /** The version of an event, unless it uses something that a later version added. */
    private static final int FIRST_VERSION = 0;

    public final MessageStream stream;
    public final OrderEvents orders;

    public final RouteEvents routes;
    public final InterestEvents interest;
    public final MarketEvents market;
    public final SettingEvents settings;
    public final LimitEvents limits;

    public Events(MessageSink sink) {
        stream = new MessageStream(MessageHeaderEncoder.SCHEMA_ID, FIRST_VERSION, sink);
        orders = new OrderEvents(stream);

        routes = new RouteEvents(stream);
        interest = new InterestEvents(stream);
        market = new MarketEvents(stream);
        settings = new SettingEvents(stream);
        limits = new LimitEvents(stream);
    }
}
