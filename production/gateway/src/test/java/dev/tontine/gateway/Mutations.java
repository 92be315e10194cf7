package dev.tontine.gateway;

import dev.tontine.gateway.wire.Fields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Mutates valid messages, for fuzzing. */
final class Mutations {
    private static final List<String> SEEDS = List.of(
            "D|11=#|55=XYZ|54=1|40=2|38=100|44=10|59=0|1=a|77=O|111=10|7928=N",
            "D|11=#|55=XYZ|54=5|114=N|40=4|99=9|38=100|44=10|59=6|126=20990101-00:00:00",
            "D|11=#|55=XYZ|54=2|40=P|18=R|211=0.01|38=100|44=10|388=0|389=1",
            "D|11=#|55=XYZ|54=2|40=2|38=100|44=10|100=BLOCK|110=100|21004=L",
            "D|11=#|55=XYZ|167=OPT|200=209901|205=1|201=1|202=5|204=0|54=8|40=2|38=1|44=10",
            "D|11=#|55=XYZ|54=1|40=2|38=100|44=10|354=9|355=a|59=3|=b|1=a",
            "G|11=#|41=#|55=XYZ|54=1|40=2|38=200|44=10",
            "F|11=#|41=#",
            "F|11=#|37=2|55=XYZ|54=1",
            "H|11=#|55=XYZ|54=1",
            "q|11=#|530=1|55=XYZ|54=2",
            "s|548=#|549=1|550=0|552=2|54=1|11=#|38=5|54=2|11=#|38=5|55=XYZ|40=2|44=10",
            "AB|11=#|555=2|600=C1|623=1|624=1|600=C2|623=2|624=2|38=1|44=-1|59=3|204=1",
            "i|117=#|296=1|302=1|311=X|304=2|295=2|299=1|55=C1|132=1|133=2|134=1|135=1|299=2|55=C2|132=1|134=1",
            "1|112=#",
            "2|7=1|16=0",
            "4|123=Y|36=3");
    private static final List<String> VALUES = List.of(
            "",
            "0",
            "1",
            "2",
            "-1",
            "9",
            "A",
            "Y",
            ".",
            "-",
            "1.",
            "0.0000001",
            "2147483648",
            "99999999999999999999",
            "20990230-25:61:61",
            " ",
            "\u00e9\u0000\n",
            "=",
            "x".repeat(300),
            "x".repeat(5000));
    private static final int[] TAGS = {
        -1, 0, 11, 17, 18, 35, 37, 38, 39, 41, 43, 54, 55, 58, 65, 95, 97, 115, 354, 355, 453, 552, 555, 600
    };

    private Mutations() {}

    static String next(SplittableRandom random, String beginString, String header, int number) {
        String[] seed = SEEDS.get(random.nextInt(SEEDS.size())).split("\\|");
        List<String> fields = new ArrayList<>();
        Arrays.stream(seed).skip(1).forEach(field -> fields.add(field.replace("#", "id" + random.nextInt(3000))));
        for (int changes = random.nextInt(3); changes > 0 && !fields.isEmpty(); changes--) {
            int at = random.nextInt(fields.size());
            String value = VALUES.get(random.nextInt(VALUES.size()));
            switch (random.nextInt(5)) {
                case 0 -> fields.remove(at);
                case 1 -> fields.add(random.nextInt(fields.size()), fields.get(at));
                case 2 -> fields.add(at, TAGS[random.nextInt(TAGS.length)] + "=" + value);
                default -> fields.set(at, fields.get(at).replaceFirst("(?s)=.*", "=") + value);
            }
        }
        StringBuilder message = new StringBuilder(frame(
                beginString,
                "35=" + seed[0] + "|34=" + number + "|" + header + "|56=TONTINE|" + String.join("|", fields) + "|"));
        if (random.nextInt(60) == 0) {
            message.setCharAt(random.nextInt(message.length()), (char) random.nextInt(256));
        }
        return message.toString();
    }

    static String frame(String beginString, String body) {
        String text = ("8=" + beginString + "|9=" + body.length() + "|" + body).replace('|', Fields.SOH);
        return text + "10=%03d%c".formatted(text.chars().sum() % 256, Fields.SOH);
    }
}
