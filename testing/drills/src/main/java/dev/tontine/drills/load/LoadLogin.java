package dev.tontine.drills.load;

import dev.tontine.schema.session.LoginRole;
import dev.tontine.transport.Values;

/** The logins that a {@link Load} uses, with one SDK client each. */
public enum LoadLogin {
    OPERATOR(LoginRole.OPERATOR, ""),
    TRADER_A(LoginRole.TRADER, "A"),
    TRADER_B(LoginRole.TRADER, "B"),
    TRADER_MM1(LoginRole.TRADER, "MM1"),
    TRADER_MM2(LoginRole.TRADER, "MM2"),
    FEED(LoginRole.FEED, ""),
    ROUTER(LoginRole.ROUTER, ""),
    DROP_COPY(LoginRole.DROP_COPY, "");

    private final LoginRole role;
    private final String firm;

    LoadLogin(LoginRole role, String firm) {
        this.role = role;
        this.firm = firm;
    }

    /** The login's name, such as {@code trader-a}. */
    public String login() {
        return Values.word(this);
    }

    public LoginRole role() {
        return role;
    }

    /** The login's firm, or empty. */
    public String firm() {
        return firm;
    }
}
