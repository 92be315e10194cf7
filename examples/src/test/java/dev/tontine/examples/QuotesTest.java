package dev.tontine.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Java in the SDK's pages is copied from the examples, so it compiles and has been run. */
class QuotesTest {
    private static final Path ROOT = Path.of(System.getProperty("tontine.root"));
    private static final Pattern JAVA_BLOCK = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL);

    @ParameterizedTest
    @ValueSource(strings = {"sdk.md", "market-data.md", "fix.md"})
    void everyJavaBlockIsFromAnExample(String page) throws IOException {
        StringBuilder sources = new StringBuilder();
        for (Class<?> example : List.of(Taker.class, MarketMaker.class, FeedReader.class, FixTaker.class)) {
            String file = "examples/src/main/java/" + example.getName().replace('.', '/') + ".java";
            sources.append(unindented(Files.readString(ROOT.resolve(file))));
        }
        List<String> blocks = JAVA_BLOCK
                .matcher(Files.readString(ROOT.resolve("docs").resolve(page)))
                .results()
                .map(block -> unindented(block.group(1)))
                .toList();
        assertThat(blocks).isNotEmpty().allMatch(sources.toString()::contains, "is in an example");
    }

    private static String unindented(String code) {
        return code.replaceAll("(?m)^ +", "");
    }
}
