package dev.tontine.importers.orders;

import dev.tontine.input.InputException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Recognises the file formats that are mistaken for ITCH 5.0, so that the error can name them. */
final class OtherFormats {
    static final int BYTES_NEEDED = 16;

    private static final String CAPTURE =
            "a packet capture (pcap); take the ITCH messages out of its MoldUDP64 packets first";

    /** Each format's description, by a pattern for its first bytes in hexadecimal. */
    private static final List<Map.Entry<String, String>> SIGNATURES = List.of(
            Map.entry("d4c3b2a1|a1b2c3d4|4d3cb2a1|a1b23c4d", CAPTURE),
            Map.entry("0a0d0d0a", CAPTURE.replace("pcap", "pcapng")),
            Map.entry("504b0304", "a zip file; unpack it first"),
            Map.entry("425a68|fd377a585a|28b52ffd", "packed with bzip2, xz or zstd; unpack it first"),
            // The lengths and types of ITCH 4's seconds, system event, directory and add messages.
            Map.entry("000554|000653|001452|001e41|5400", "ITCH 4.1 or 4.0, whose messages have other fields"),
            Map.entry(
                    "fffe|feff|efbbbf|([2-7].|0[9ad]){" + BYTES_NEEDED + "}",
                    "text; a LOBSTER file needs 'tontine import lobster'"));

    private OtherFormats() {}

    /** Throws an {@link InputException} if a file starts like one of these formats. */
    static void refuse(byte[] firstBytes) {
        String hex = HexFormat.of().formatHex(firstBytes);
        for (Map.Entry<String, String> signature : SIGNATURES) {
            if (Pattern.compile(signature.getKey()).matcher(hex).lookingAt()) {
                throw new InputException("this is not ITCH 5.0: it is " + signature.getValue());
            }
        }
    }
}
