package dev.tontine.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Enforces the section "Modules" of docs/architecture.md. */
class LayersTest {
    private static final Map<String, MavenModule> MODULES =
            MavenModule.documented().stream().collect(Collectors.toMap(MavenModule::name, module -> module));
    private static final Map<String, Set<String>> MODULES_BY_PACKAGE = new HashMap<>();
    private static JavaClasses classes;

    @BeforeAll
    static void importClasses() {
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        Map<Path, String> names = MODULES.values().stream()
                .filter(module -> Files.isDirectory(module.classes()))
                .collect(Collectors.toMap(MavenModule::classes, MavenModule::name));
        classes = new ClassFileImporter().importPaths(names.keySet());
        for (JavaClass type : classes) {
            Path file = Path.of(type.getSource().orElseThrow().getUri());
            names.forEach((folder, name) -> {
                if (file.startsWith(folder)) {
                    MODULES_BY_PACKAGE
                            .computeIfAbsent(type.getPackageName(), first -> new HashSet<>())
                            .add(name);
                }
            });
        }
    }

    @Test
    void thePageListsEachModuleWithTheDependenciesOfItsPom() {
        assertThat(MavenModule.documented()).containsExactlyInAnyOrderElementsOf(MavenModule.built());
    }

    @Test
    void eachPackageIsInOneModule() {
        assertThat(MODULES_BY_PACKAGE)
                .hasSizeGreaterThan(80)
                .allSatisfy((name, modules) -> assertThat(modules).as(name).hasSize(1));
    }

    @Test
    void eachModuleUsesOnlyThoseBelowIt() {
        for (String name : MODULES.keySet()) {
            noClasses()
                    .that(in(Set.of(name)))
                    .should()
                    .dependOnClassesThat(in(MODULES.keySet()).and(not(in(withAllBelow(name)))))
                    .allowEmptyShould(!Files.isDirectory(
                            MavenModule.ROOT.resolve(MODULES.get(name).folder()).resolve("src/main")))
                    .check(classes);
        }
    }

    @Test
    void whatFacesFirmsKnowsNothingOfTheEngineTheNodeOrTheArchive() {
        for (String name : List.of("gateway", "client-sdk")) {
            assertThat(withAllBelow(name))
                    .doesNotContain("engine", "replicated-state", "node-files", "cluster-node", "archive-tools");
        }
    }

    @Test
    void theAuditorSharesNoCodeWithTheEngine() {
        assertThat(withAllBelow("audit")).containsOnly("audit", "schema");
    }

    @Test
    void theNodeUsesOnlyTheFeedsBooksOfTheSdk() {
        noClasses()
                .that(in(Set.of("cluster-node")))
                .should()
                .dependOnClassesThat(in(Set.of("client-sdk"))
                        .and(not(nameMatching(".*\\.feed\\.(Books?|Depth|DisplayedOrder|FeedListener|Level)"))))
                .check(classes);
    }

    @Test
    void theReplicatedStateUsesNoAeronThreadOrFile() {
        noClasses()
                .that(in(Set.of("replicated-state")))
                .should()
                .dependOnClassesThat(
                        nameMatching(
                                "io\\.aeron\\..*|java\\.(net|nio\\.(file|channels))\\..*|java\\.lang\\.Thread|java\\.time\\.Clock"))
                .check(classes);
    }

    @Test
    void onlyTheCommandsForDrillsAndSimulationsUseTestingCode() {
        Set<String> testing = MODULES.values().stream()
                .filter(module -> module.folder().startsWith("testing/"))
                .map(MavenModule::name)
                .collect(Collectors.toSet());

        noClasses()
                .that(not(in(testing)))
                .and(not(nameMatching("dev\\.tontine\\.cli\\.(drill\\..*|market\\.SimulateAwayCommand.*)")))
                .should()
                .dependOnClassesThat(in(testing))
                .check(classes);
    }

    @Test
    void onlyTheCommandAndTheBenchmarksParseArguments() {
        noClasses()
                .that(not(in(Set.of("cli", "benchmarks"))))
                .should()
                .dependOnClassesThat(resideInAPackage("picocli.."))
                .check(classes);
    }

    private static Set<String> withAllBelow(String name) {
        Set<String> names = new HashSet<>(Set.of(name));
        MODULES.get(name).dependencies().forEach(dependency -> names.addAll(withAllBelow(dependency)));
        return names;
    }

    private static DescribedPredicate<JavaClass> in(Set<String> modules) {
        return describe(
                "are in " + modules,
                type -> MODULES_BY_PACKAGE
                        .getOrDefault(type.getBaseComponentType().getPackageName(), Set.of())
                        .stream()
                        .anyMatch(modules::contains));
    }
}
