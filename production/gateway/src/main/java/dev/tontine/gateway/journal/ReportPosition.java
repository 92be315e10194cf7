package dev.tontine.gateway.journal;

import dev.tontine.gateway.session.Format;

/**
 * A position among a segment's reports. From format 2, each report is packed as a delta from the earlier ones in its
 * group, so reading or writing must begin at the start of a group.
 *
 * @param format the segment's format
 * @param groupStart the file offset of the next report's group
 * @param lastReport the number of the report before this position
 */
public record ReportPosition(Segment segment, Format format, long groupStart, long lastReport) {
    /** The number of reports in a group. */
    static final int GROUP = 64;

    /** How many reports of the group come before this position. */
    int inGroup() {
        return (int) ((lastReport + 1 - segment.firstReport()) % GROUP);
    }
}
