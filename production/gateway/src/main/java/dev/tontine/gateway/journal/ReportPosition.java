package dev.tontine.gateway.journal;

import dev.tontine.gateway.session.Format;

/**
 * A place among a segment's reports. From format 2 each report is packed as its difference from those before it in its
 * group, so reading or writing must start where a group does.
 *
 * @param format the segment's
 * @param groupStart where the group of the next report starts in the file
 * @param lastReport the number of the report before this place
 */
public record ReportPosition(Segment segment, Format format, long groupStart, long lastReport) {
    /** How many reports a group has. */
    static final int GROUP = 64;

    /** How many reports of its group come before it. */
    int inGroup() {
        return (int) ((lastReport + 1 - segment.firstReport()) % GROUP);
    }
}
