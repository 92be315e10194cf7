package dev.tontine.engine.event;

import dev.tontine.engine.MessageSink;
import dev.tontine.schema.MessageHeaderEncoder;

/** The engine's one stream of events, and the writers of each kind. */
public final class Events {
    public final MessageStream stream;
    public final OrderEvents orders;

    public final RouteEvents routes;
    public final InterestEvents interest;
    public final MarketEvents market;
    public final SettingEvents settings;

    public Events(MessageSink sink) {
        stream = new MessageStream(MessageHeaderEncoder.SCHEMA_ID, MessageHeaderEncoder.SCHEMA_VERSION, sink);
        orders = new OrderEvents(stream);

        routes = new RouteEvents(stream);
        interest = new InterestEvents(stream);
        market = new MarketEvents(stream);
        settings = new SettingEvents(stream);
    }
}
