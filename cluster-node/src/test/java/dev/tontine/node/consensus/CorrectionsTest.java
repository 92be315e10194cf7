package dev.tontine.node.consensus;

import static dev.tontine.node.consensus.FakePeers.ENTRY;
import static dev.tontine.node.consensus.LoneMember.TIMEOUT_NS;
import static org.assertj.core.api.Assertions.assertThat;

import io.aeron.cluster.ElectionState;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Plays each of Aeron's faults twice, to Aeron alone and with our correction. After an upgrade, a failure of the first
 * says that the correction may go, and one of the second that it no longer works.
 */
@Timeout(60)
class CorrectionsTest {
    private static final long NO_TERM = -1;
    private static final long FAR = 1_000_000;

    @TempDir
    Path dir;

    private LoneMember member;
    private FakePeers others;
    private boolean corrected;

    @Test
    void aDeposedLeadersLongerLogIsNoAcknowledgement() throws IOException {
        assertCorrected(ENTRY, 0L, () -> {
            win(0, NO_TERM, 0);
            others.canvass(2, NO_TERM, FAR);
            member.pass(TIMEOUT_NS);
            others.acknowledge(1, 0, 0);
            awaitOwnEntryRecorded();
            return member.status.commitPosition();
        });
    }

    @Test
    void aLeaderLogsTheRulesThatAllKnowAndTakesThatBackForAMemberThatStartsAgainWithNoGreeting() throws IOException {
        long timerEntry = 64;
        try (LoneMember leader = start(true)) {
            leadTermZero();
            others.greet(1, 2);
            assertThat(leader.internals.members()[0].logPosition()).isEqualTo(ENTRY);

            others.greet(2, 2);
            leader.runUntil(() -> leader.internals.members()[0].logPosition() == ENTRY + timerEntry);

            others.startAgain();
            others.acknowledge(2, 0, 0);
            leader.runUntil(() -> leader.internals.members()[0].logPosition() == ENTRY + 2 * timerEntry);
        }
    }

    @Test
    void noVoteGoesToAMemberThatLacksTheRulesInForce() throws IOException {
        try (LoneMember voter = start(true)) {
            voter.rulesInForce = 2;
            others.askForVote(2, 5, NO_TERM, 0);
            assertThat(voter.status.votedTerm()).isEqualTo(NO_TERM);

            others.greet(2, 2);
            others.askForVote(2, 5, NO_TERM, 0);
            assertThat(voter.status.votedTerm()).isEqualTo(5);
        }
    }

    @Test
    void anAcknowledgementOfAnEarlierTermCommitsNothing() throws IOException {
        assertCorrected(ENTRY, 0L, () -> {
            leadTermZero();
            others.acknowledge(2, NO_TERM, FAR);
            return member.status.commitPosition();
        });
    }

    @Test
    void aMemberThatHasVotedFollowsNoEarlierLeaderAndCallsAnElection() throws IOException {
        assertCorrected(false, true, () -> {
            others.askForVote(2, 5, NO_TERM, 0);
            member.pass(TIMEOUT_NS);
            member.runUntil(ElectionState.CANVASS);
            others.newLeadershipTerm(NO_TERM, 3, 0, 0);
            if (corrected) {
                others.awaitRequestForVote(5);
            }
            return member.status.election() == ElectionState.CANVASS;
        });
    }

    @Test
    void aLeaderElectStandsDownBeforeALaterTerm() throws IOException {
        assertCorrected(true, false, () -> {
            win(0, NO_TERM, 0);
            others.askForVote(1, 5, NO_TERM, -1);
            return member.status.isLeaderElect();
        });
    }

    @Test
    void theCommitPositionNeverGoesBack() throws IOException {
        assertCorrected(0L, ENTRY, () -> {
            leadTermZero();
            others.acknowledge(1, 0, ENTRY);
            assertThat(member.status.commitPosition()).isEqualTo(ENTRY);
            member.internals.enterElection(false, "a test");
            win(1, 0, ENTRY);
            member.pass(TIMEOUT_NS / 2);
            return member.status.commitPosition();
        });
    }

    @Test
    void aMemberThatCannotHearIsNotCountedOnForAVote() throws IOException {
        assertCorrected(false, true, () -> {
            others.canvass(2, NO_TERM, 0);
            member.pass(3 * TIMEOUT_NS);
            return member.status.election() == ElectionState.CANVASS;
        });
    }

    @Test
    void anOldCanvassIsNoReasonToStand() throws IOException {
        assertCorrected(false, true, () -> {
            others.canvassOnce(1, NO_TERM, 0);
            member.pass(3 * TIMEOUT_NS);
            return member.status.election() == ElectionState.CANVASS;
        });
    }

    @Test
    void anOldAcknowledgementIsNoReasonToStand() throws IOException {
        assertCorrected(false, true, () -> {
            others.acknowledge(1, NO_TERM, 0);
            member.pass(3 * TIMEOUT_NS);
            return member.status.election() == ElectionState.CANVASS;
        });
    }

    @Test
    void aCandidateWithAMajorityDoesNotWaitForASilentMember() throws IOException {
        assertCorrected(false, true, () -> {
            others.canvass(1, NO_TERM, 0);
            member.pass(3 * TIMEOUT_NS);
            member.runUntil(ElectionState.CANDIDATE_BALLOT);
            member.pass(0);
            assertThat(member.status.isLeaderElect()).as("on its own vote").isFalse();
            others.vote(1, 0, NO_TERM, 0);
            return member.status.isLeaderElect();
        });
    }

    @Test
    void aLateInvitationCommitsNothing() throws IOException {
        assertCorrected(ENTRY, 0L, () -> {
            followTermZeroToAnEntry();
            others.newLeadershipTerm(NO_TERM, 0, 0, ENTRY);
            return member.status.commitPosition();
        });
    }

    @Test
    void aTermIsOnRecordBeforeAnyOfItsEntriesAreCaughtUp() throws IOException {
        assertCorrected(0L, 1L, () -> {
            followTermZeroToAnEntry();
            others.commit(1, 0);
            others.newLeadershipTerm(0, 1, ENTRY, FAR);
            member.runUntil(ElectionState.FOLLOWER_CATCHUP_AWAIT);
            return member.status.context().recordingLog().findLastTerm().leadershipTermId;
        });
    }

    @Test
    void aReplayDoesNotLowerTheTermThatTheLogClaims() throws IOException {
        assertCorrected(0L, 1L, () -> {
            followTermZeroToAnEntry();
            others.commit(1, 0);
            others.openLog(ENTRY);
            others.newLeadershipTerm(0, 1, ENTRY, ENTRY);
            member.runUntil(ElectionState.CLOSED);
            member.restart();
            others.newLeadershipTerm(1, 2, ENTRY, ENTRY);
            AtomicLong lowest = new AtomicLong(Long.MAX_VALUE);
            member.runUntil(() -> {
                lowest.accumulateAndGet(member.internals.logTerm(), Math::min);
                return member.status.commitPosition() == ENTRY && member.status.term() >= 0;
            });
            return lowest.get();
        });
    }

    /** Aeron has the service apply the tail either way. What we add is to know it. */
    @Test
    void aReplayedTailIsNotConfirmedAndItsLossIsNoticed() throws IOException {
        try (LoneMember started = start(true)) {
            followTermZeroToAnEntry();
            others.commit(1, 0);
            others.newLeadershipTerm(0, 1, ENTRY, ENTRY);
            started.runUntil(ElectionState.FOLLOWER_LOG_AWAIT);
            assertThat(started.status.commitPosition())
                    .as("Aeron no longer replays what is not committed, so its loss need not be watched for")
                    .isEqualTo(ENTRY);
            assertThat(started.corrections.quorum.confirmedPosition()).isZero();

            started.pass(TIMEOUT_NS);
            started.runUntil(ElectionState.CANVASS);
            assertThat(started.corrections.quorum.hasAppliedTruncatedEntries()).isFalse();
            others.newLeadershipTerm(0, 2, 0, 0);
            started.runUntil(ElectionState.CANVASS);

            assertThat(started.corrections.quorum.hasAppliedTruncatedEntries()).isTrue();
        }
    }

    @Test
    void aFollowerConfirmsWhatItsLeaderHasCommittedAndElectsAtOnceWhenThatHasGone() throws IOException {
        try (LoneMember started = start(true)) {
            followTermZeroToAnEntry();
            others.commit(0, ENTRY);
            assertThat(started.corrections.quorum.confirmedPosition()).isEqualTo(ENTRY);
            assertThat(started.internals.leaderId()).isEqualTo(1);

            letTwoHear();
            started.internals.enterElection(true, "a test");
            others.canvassOnce(2, 0, ENTRY);
            started.runUntil(ElectionState.CANDIDATE_BALLOT);
            others.vote(2, 1, 0, ENTRY);

            assertThat(started.status.isLeaderElect()).isTrue();
        }
    }

    private <T> void assertCorrected(T fromAeronAlone, T right, Supplier<T> play) throws IOException {
        try (LoneMember bare = start(false)) {
            assertThat(play.get())
                    .as("Aeron alone no longer has this fault, so the correction may be needless")
                    .isEqualTo(fromAeronAlone);
        }
        try (LoneMember mended = start(true)) {
            assertThat(play.get()).as("the correction does not work").isEqualTo(right);
        }
    }

    private LoneMember start(boolean withCorrections) throws IOException {
        corrected = withCorrections;
        member = new LoneMember(dir.resolve(corrected ? "corrected" : "bare"), corrected);
        others = member.others;
        return member;
    }

    private void letTwoHear() {
        others.letTwoHear();
        member.runUntil(() -> member.internals.members()[2].publication().isConnected());
    }

    /** Both others vote for it, and it is then ready for them to join. */
    private void win(long term, long logTerm, long position) {
        letTwoHear();
        others.canvass(1, logTerm, position);
        others.canvass(2, logTerm, position);
        member.runUntil(ElectionState.CANDIDATE_BALLOT);
        others.vote(1, term, logTerm, position);
        others.vote(2, term, logTerm, position);
        member.runUntil(ElectionState.LEADER_READY);
    }

    private void leadTermZero() {
        win(0, NO_TERM, 0);
        others.acknowledge(1, 0, 0);
        others.acknowledge(2, 0, 0);
        awaitOwnEntryRecorded();
    }

    private void awaitOwnEntryRecorded() {
        member.runUntil(ElectionState.CLOSED);
        member.runUntil(() -> member.internals.members()[0].logPosition() == ENTRY);
    }

    /** The entry is on its disk, and not committed. */
    private void followTermZeroToAnEntry() {
        others.openLog(0);
        others.newLeadershipTerm(NO_TERM, 0, 0, 0);
        member.runUntil(ElectionState.CLOSED);
        others.append(0);
    }
}
