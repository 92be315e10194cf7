package dev.tontine.node.consensus;

import io.aeron.Aeron;
import io.aeron.AeronCounters;
import io.aeron.ChannelUriStringBuilder;
import io.aeron.ExclusivePublication;
import io.aeron.Subscription;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.codecs.AppendPositionEncoder;
import io.aeron.cluster.codecs.BooleanType;
import io.aeron.cluster.codecs.CanvassPositionEncoder;
import io.aeron.cluster.codecs.ClusterTimeUnit;
import io.aeron.cluster.codecs.CommitPositionEncoder;
import io.aeron.cluster.codecs.MessageHeaderDecoder;
import io.aeron.cluster.codecs.MessageHeaderEncoder;
import io.aeron.cluster.codecs.NewLeadershipTermEncoder;
import io.aeron.cluster.codecs.NewLeadershipTermEventEncoder;
import io.aeron.cluster.codecs.RequestVoteDecoder;
import io.aeron.cluster.codecs.RequestVoteEncoder;
import io.aeron.cluster.codecs.VoteEncoder;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.status.CountersReader;

/** Members 1 and 2, played by hand. Each message returns once the {@link LoneMember} has read it. */
final class FakePeers {
    /** The length of the entry that opens a term. */
    static final long ENTRY = 96;

    private static final int CONSENSUS_STREAM = ConsensusModule.Configuration.CONSENSUS_STREAM_ID_DEFAULT;
    private static final int LOG_STREAM = ConsensusModule.Configuration.LOG_STREAM_ID_DEFAULT;

    private final LoneMember member;
    private final Aeron aeron;
    private ExclusivePublication voice;
    private final Subscription earsOfOne;
    private final UnsafeBuffer bytes = new UnsafeBuffer(new byte[256]);
    private final MessageHeaderEncoder header = new MessageHeaderEncoder();
    private ExclusivePublication log;

    /** Member 1 listens. Member 2 does only after {@link #letTwoHear}. */
    FakePeers(LoneMember member, Aeron aeron) {
        this.member = member;
        this.aeron = aeron;
        voice = aeron.addExclusivePublication(member.channel(0, LoneMember.CONSENSUS), CONSENSUS_STREAM);
        earsOfOne = aeron.addSubscription(member.channel(1, LoneMember.CONSENSUS), CONSENSUS_STREAM);
        aeron.addSubscription(member.channel(1, LoneMember.LOG), LOG_STREAM);
    }

    void letTwoHear() {
        aeron.addSubscription(member.channel(2, LoneMember.CONSENSUS), CONSENSUS_STREAM);
    }

    /** It goes on for as long as a member would that is looking for a leader. */
    void canvass(int from, long logTerm, long position) {
        canvassOnce(from, logTerm, position);
        member.pass(2 * LoneMember.CANVASS_INTERVAL_NS);
        canvassOnce(from, logTerm, position);
    }

    void canvassOnce(int from, long logTerm, long position) {
        say(new CanvassPositionEncoder()
                .wrapAndApplyHeader(bytes, 0, header)
                .logLeadershipTermId(logTerm)
                .logPosition(position)
                .leadershipTermId(logTerm)
                .followerMemberId(from)
                .limit());
    }

    void askForVote(int from, long term, long logTerm, long position) {
        say(new RequestVoteEncoder()
                .wrapAndApplyHeader(bytes, 0, header)
                .logLeadershipTermId(logTerm)
                .logPosition(position)
                .candidateTermId(term)
                .candidateMemberId(from)
                .limit());
    }

    void vote(int from, long term, long logTerm, long position) {
        say(new VoteEncoder()
                .wrapAndApplyHeader(bytes, 0, header)
                .candidateTermId(term)
                .logLeadershipTermId(logTerm)
                .logPosition(position)
                .candidateMemberId(0)
                .followerMemberId(from)
                .vote(BooleanType.TRUE)
                .limit());
    }

    void acknowledge(int from, long term, long position) {
        say(new AppendPositionEncoder()
                .wrapAndApplyHeader(bytes, 0, header)
                .leadershipTermId(term)
                .logPosition(position)
                .followerMemberId(from)
                .flags((short) 0)
                .limit());
    }

    void greet(int from, int rulesVersion) {
        header.wrap(bytes, 0)
                .blockLength(2 * Integer.BYTES)
                .templateId(MemberVersions.GREETING_ID)
                .schemaId(MessageHeaderEncoder.SCHEMA_ID);
        bytes.putInt(header.encodedLength(), from);
        bytes.putInt(header.encodedLength() + Integer.BYTES, rulesVersion);
        say(header.encodedLength() + 2 * Integer.BYTES);
    }

    /** The others speak from now on as processes that have started again would. */
    void startAgain() {
        voice = aeron.addExclusivePublication(member.channel(0, LoneMember.CONSENSUS), CONSENSUS_STREAM);
    }

    /** Member 1 says how far its term is committed. */
    void commit(long term, long position) {
        say(new CommitPositionEncoder()
                .wrapAndApplyHeader(bytes, 0, header)
                .leadershipTermId(term)
                .logPosition(position)
                .leaderMemberId(1)
                .limit());
    }

    /** Member 1 invites a follower whose log ends in a term to the next, which begins at a base and has reached an end. */
    void newLeadershipTerm(long logTerm, long term, long base, long end) {
        say(new NewLeadershipTermEncoder()
                .wrapAndApplyHeader(bytes, 0, header)
                .logLeadershipTermId(logTerm)
                .nextLeadershipTermId(logTerm < term ? term : -1)
                .nextTermBaseLogPosition(logTerm < term ? base : -1)
                .nextLogPosition(-1)
                .leadershipTermId(term)
                .termBaseLogPosition(base)
                .logPosition(end)
                .leaderMemberId(1)
                .logSessionId(log == null ? 1 : log.sessionId())
                .appVersion(LoneMember.APP_VERSION)
                .isStartup(BooleanType.FALSE)
                .limit());
    }

    /** Member 1 begins to send its log from a position. */
    void openLog(long position) {
        String channel = new ChannelUriStringBuilder(member.channel(0, LoneMember.LOG))
                .initialPosition(position, 0, LoneMember.TERM_BYTES)
                .build();
        log = aeron.addExclusivePublication(channel, LOG_STREAM);
    }

    /** Member 1 logs the entry that opens its term. */
    void append(long term) {
        int length = new NewLeadershipTermEventEncoder()
                .wrapAndApplyHeader(bytes, 0, header)
                .leadershipTermId(term)
                .logPosition(log.position() + ENTRY)
                .termBaseLogPosition(log.position())
                .leaderMemberId(1)
                .timeUnit(ClusterTimeUnit.NANOS)
                .appVersion(LoneMember.APP_VERSION)
                .limit();
        member.runUntil(() -> log.offer(bytes, 0, length) > 0);
        member.runUntil(() -> highest(AeronCounters.ARCHIVE_RECORDING_POSITION_TYPE_ID, "") >= log.position());
    }

    /** Waits until member 1 is asked for a vote in a term. */
    void awaitRequestForVote(long term) {
        AtomicLong asked = new AtomicLong(-1);
        MessageHeaderDecoder heard = new MessageHeaderDecoder();
        member.runUntil(() -> {
            earsOfOne.poll(
                    (message, offset, length, frame) -> {
                        if (heard.wrap(message, offset).templateId() == RequestVoteDecoder.TEMPLATE_ID) {
                            asked.set(new RequestVoteDecoder()
                                    .wrapAndApplyHeader(message, offset, heard)
                                    .candidateTermId());
                        }
                    },
                    1);
            return asked.get() == term;
        });
    }

    private void say(int length) {
        member.runUntil(() -> voice.offer(bytes, 0, length) > 0);
        String stream = " " + voice.sessionId() + " " + CONSENSUS_STREAM + " ";
        member.runUntil(() -> highest(AeronCounters.DRIVER_SUBSCRIBER_POSITION_TYPE_ID, stream) >= voice.position());
    }

    private long highest(int type, String inLabel) {
        CountersReader counters = aeron.countersReader();
        AtomicLong highest = new AtomicLong(-1);
        counters.forEach((id, typeId, key, label) -> {
            if (typeId == type && label.contains(inLabel)) {
                highest.accumulateAndGet(counters.getCounterValue(id), Math::max);
            }
        });
        return highest.get();
    }
}
