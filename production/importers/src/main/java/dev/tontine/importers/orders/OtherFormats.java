package dev.tontine.importers.orders;

import dev.tontine.input.InputException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Names the files that are mistaken for ITCH 5.0. */
final class OtherFormats {
    static final int BYTES_NEEDED = 16;

    private static final String CAPTURE =
            "a packet capture (pcap); take the ITCH messages out of its MoldUDP64 packets first";

    /** By a pattern of their first bytes, in hexadecimal. */
    private static final List<Map.Entry<String, String>> SIGNS = List.of(
            Map.entry("d4c3b2a1|a1b2c3d4|4d3cb2a1|a1b23c4d", CAPTURE),
            Map.entry("0a0d0d0a", CAPTURE.replace("pcap", "pcapng")),
            Map.entry("504b0304", "a zip file; unpack it first"),
            Map.entry("425a68|fd377a585a|28b52ffd", "packed with bzip2, xz or zstd; unpack it first"),
            // Seconds, a system event, a directory entry or an add, at the lengths that they had then.
            Map.entry("000554|000653|001452|001e41|5400", "ITCH 4.1 or 4.0, whose messages have other fields"),
            Map.entry(
                    "fffe|feff|efbbbf|([2-7].|0[9ad]){" + BYTES_NEEDED + "}",
                    "text; a LOBSTER file needs 'tontine import lobster'"));

    private OtherFormats() {}

    /** Throws an {@link InputException} if a file starts as one of them does. */
    static void refuse(byte[] firstBytes) {
        String hex = HexFormat.of().formatHex(firstBytes);
        for (Map.Entry<String, String> sign : SIGNS) {
            if (Pattern.compile(sign.getKey()).matcher(hex).lookingAt()) {
                throw new InputException("this is not ITCH 5.0: it is " + sign.getValue());
            }
        }
    }
}
