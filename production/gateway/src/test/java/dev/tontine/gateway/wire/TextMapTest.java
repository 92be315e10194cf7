package dev.tontine.gateway.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextMapTest {
    private final TextMap<Text> map = new TextMap<>(text -> text);

    @ParameterizedTest
    @ValueSource(ints = {3, 40, 3000})
    void agreesWithAHashMap(int keys) {
        Random random = new Random(keys);
        Map<String, Text> expected = new HashMap<>();
        for (int step = 0; step < 20_000; step++) {
            String key = "an-id-of-two-words-" + random.nextInt(keys);
            assertThat(map.get(Text.of(key))).isSameAs(expected.get(key));
            if (expected.containsKey(key)) {
                map.remove(expected.remove(key));
            } else {
                map.add(expected.computeIfAbsent(key, Text::of));
            }
        }
        List<Text> values = new ArrayList<>();
        map.forEach(values::add);
        assertThat(values).containsExactlyInAnyOrderElementsOf(expected.values());
    }

    @Test
    void keepsAValueWhenAnotherWithItsKeyIsRemoved() {
        Text kept = Text.of("a");
        map.add(kept);
        map.remove(Text.of("a"));
        assertThat(map.get(Text.of("a"))).isSameAs(kept);
    }
}
