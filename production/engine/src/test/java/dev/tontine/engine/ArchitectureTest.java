package dev.tontine.engine;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.tontine.schema.Internal;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses ENGINE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.tontine.engine");

    @Test
    void shouldDependOnTheSchemaAndAgronaAlone() {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "dev.tontine.engine..", "dev.tontine.schema..", "org.agrona..", "org.jspecify..", "java..")
                .check(ENGINE);
    }

    /** The one exception is the secret of the indexes' hash, which no result depends on. */
    @Test
    void shouldUseNoClockThreadRandomnessOrIo() {
        noClasses()
                .that()
                .doNotHaveSimpleName("KeyHash")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(io|net|nio\\.file|nio\\.channels|security|util\\.(concurrent|random))\\..*"
                        + "|java\\.lang\\.(Thread|Runtime|Process).*"
                        + "|java\\.util\\.(.*Random|Date|Locale|TimeZone|UUID)"
                        + "|java\\.time\\.(?!LocalDate$|Month$|Year$).*"
                        + "|org\\.agrona\\.concurrent\\.(?!UnsafeBuffer$).*")
                .check(ENGINE);
        assertThat(ENGINE.stream()
                        .flatMap(type -> type.getMethodCallsFromSelf().stream())
                        .map(call -> call.getTargetOwner().getSimpleName() + "." + call.getName())
                        .filter(call -> call.matches("System\\..*|Math\\.random|.*\\.(now|parallel|parallelStream)")))
                .containsOnly("System.arraycopy");
    }

    @Test
    void shouldUseNoCollectionWhoseOrderFollowsHashCodes() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.util\\.(Set|HashSet|.*HashMap|Hashtable)")
                .check(ENGINE);
    }

    @Test
    void shouldUseNoFloatingPoint() {
        Stream<JavaClass> used = ENGINE.stream()
                .flatMap(type -> Stream.of(
                                type.getFields().stream().map(field -> field.getRawType()),
                                type.getCodeUnits().stream().flatMap(unit -> unit.getAllInvolvedRawTypes().stream()),
                                type.getMethodCallsFromSelf().stream()
                                        .map(call -> call.getTarget().getRawReturnType()))
                        .flatMap(types -> types));
        assertThat(used.map(JavaClass::getName))
                .contains("long")
                .doesNotContain("float", "double", "java.lang.Float", "java.lang.Double");
    }

    @Test
    void shouldHaveNoCycleBetweenRulePackages() {
        slices().matching("dev.tontine.engine.(*)..").should().beFreeOfCycles().check(ENGINE);
    }

    @Test
    void shouldKeepTheStateFreeOfRules() {
        noClasses()
                .that()
                .resideInAPackage("..engine.book")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("dev\\.tontine\\.engine\\.(?!book\\.)[a-z]+\\..*")
                .check(ENGINE);
    }

    @Test
    void shouldMarkAllButItsFrontPackageInternal() {
        assertThat(ENGINE.getPackage("dev.tontine.engine").getSubpackagesInTree())
                .isNotEmpty()
                .allSatisfy(each -> assertThat(each.isAnnotatedWith(Internal.class))
                        .as(each.getName())
                        .isTrue());
    }
}
