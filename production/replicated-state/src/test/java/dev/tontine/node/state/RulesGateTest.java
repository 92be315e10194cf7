package dev.tontine.node.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.engine.Engine;
import dev.tontine.schema.session.LoginRole;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RulesGateTest {
    private static final String STOP = "order symbol=XYZ id=s firm=A side=buy qty=100 type=market stop=10";
    private static final int NEXT = Engine.RULES_VERSION + 1;

    private final TestVenue venue = new TestVenue(Limits.STANDARD, 1);

    @BeforeEach
    void open() {
        venue.logIn("ops", LoginRole.OPERATOR, "");
        answerTo("firm id=A\ninstrument symbol=XYZ");
    }

    @Test
    void aNewVenueStartsUnderItsFirstLeadersRulesAndALaterLeaderChangesNothing() {
        venue.exchange.onNewTerm(venue.timeNs, 2);

        assertThat(venue.exchange.engine().rulesVersion()).isEqualTo(1);
        assertThat(new TestVenue(Limits.STANDARD).exchange.engine().rulesVersion())
                .isEqualTo(Engine.RULES_VERSION);
    }

    @Test
    void underRules1ANewTermIsRejectedAsTheFirstReleaseRejectsIt() {
        assertThat(answerTo(STOP)).singleElement().asString().contains("reason=invalid", "detail=unknown-message");
    }

    @Test
    void rulesAreActivatedOnlyOnceEveryMemberKnowsThem() {
        assertThat(answerTo("rules version=2")).singleElement().asString().contains("detail=rules-version");

        agreeOn(2);
        venue.restore(venue.snapshot());

        assertThat(answerTo("rules version=2\n" + STOP))
                .map(event -> event.split(" ", 2)[0])
                .containsExactly("rules-activated", "accepted", "queued");
    }

    @Test
    void rules3WaitForAMemberThatKnowsOnlyRules2() {
        agreeOn(2);
        assertThat(answerTo("rules version=2\nrules version=3"))
                .last()
                .asString()
                .contains("detail=rules-version");

        agreeOn(3);
        assertThat(answerTo("rules version=3").get(0)).startsWith("rules-activated version=3");
    }

    @Test
    void anAgreementLapsesWithItsTermOrIsTakenBack() {
        agreeOn(2);
        venue.exchange.onNewTerm(venue.timeNs, 1);
        assertThat(answerTo("rules version=2").get(0)).contains("detail=rules-version");

        agreeOn(2);
        agreeOn(1);
        assertThat(answerTo("rules version=2").get(0)).contains("detail=rules-version");
    }

    @Test
    void aVersionThatNobodyKnowsIsRejected() {
        agreeOn(2);

        assertThat(answerTo("rules version=" + NEXT).get(0)).contains("detail=rules-version");
    }

    @Test
    void aNodeGoesNoFurtherThanTheActivationOfRulesThatItLacks() {
        agreeOn(NEXT);
        venue.logIn("anna", LoginRole.TRADER, "A");
        venue.script("anna", "rules version=" + NEXT);

        assertThat(venue.read("anna")).last().asString().contains("not-allowed");
        assertThatThrownBy(() -> answerTo("rules version=" + NEXT))
                .isInstanceOf(UnknownRulesException.class)
                .hasMessageContaining("says rules " + NEXT + " or later");
        assertThatThrownBy(() -> new TestVenue(Limits.STANDARD, NEXT)).isInstanceOf(UnknownRulesException.class);
    }

    private void agreeOn(int version) {
        venue.exchange.onTimer(Exchange.agreementTimerId(version), venue.timeNs);
    }

    private List<String> answerTo(String script) {
        venue.script("ops", "auto-declare state=off\n" + script);
        return venue.read("ops");
    }
}
