package org.tenax.release;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The module rules of docs/design.md. This module is the one that sees all the others. */
class ArchitectureTest {
    private static final String TESTS = ArchitectureTest.class
            .getProtectionDomain()
            .getCodeSource()
            .getLocation()
            .getPath();

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains(TESTS))
            .importPackages("org.tenax");

    /** What each module may use beside the API. */
    private static final Map<String, String> USES = Map.ofEntries(
            Map.entry("api", ""),
            Map.entry("core", ""),
            Map.entry("inplace", "core"),
            Map.entry("undo", "core inplace"),
            Map.entry("redo", "core"),
            Map.entry("undoredo", "core inplace"),
            Map.entry("lock", "core undo redo undoredo"),
            Map.entry("stm", "core redo"),
            Map.entry("collections", ""),
            Map.entry("recovery", "core collections"),
            Map.entry("testkit", "core"),
            Map.entry("hw", "core"),
            Map.entry("workloads", ""),
            Map.entry("experiments", "hw workloads"),
            Map.entry("examples", "collections hw"),
            Map.entry("cli", "examples experiments workloads hw recovery collections"));

    @Test
    void dependenciesPointDown() {
        assertEquals(
                USES.keySet(), CLASSES.stream().map(ArchitectureTest::module).collect(Collectors.toSet()));
        assertEquals(
                List.of(),
                CLASSES.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> use.getTargetClass().getPackageName().startsWith("org.tenax"))
                        .filter(use -> !isAllowed(use))
                        .map(Dependency::getDescription)
                        .toList());
    }

    @Test
    void theCoreIsLayered() {
        slices().matching("org.tenax.core.(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void enginesReachTheFileOnlyThroughTheMedium() {
        noClasses()
                .that()
                .resideInAnyPackage("..core.log", "..core.engine", "..core.alloc", "..core.format", "..core.snapshot")
                .or()
                .resideInAnyPackage(
                        "..inplace", "..undo", "..redo", "..undoredo", "..lock..", "..stm", "..collections..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.nio\\.(file|channels)\\..*|java\\.io\\.(RandomAccess)?File.*|.*\\.FileMedium")
                .check(CLASSES);
    }

    @Test
    void theMachineKnowsNoDesign() {
        noClasses()
                .that()
                .resideInAnyPackage("..hw.machine", "..hw.config", "..hw.runtime", "..hw.design")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..hw.fwb..", "..hw.htm..", "..hw.redu..", "..hw.morlog..", "..hw.loc..")
                .check(CLASSES);
    }

    private static boolean isAllowed(Dependency use) {
        String from = module(use.getOriginClass());
        String to = module(use.getTargetClass());
        return to.equals(from)
                || to.equals("api")
                || Set.of(USES.get(from).split(" ")).contains(to);
    }

    private static String module(JavaClass type) {
        String[] parts = type.getPackageName().split("\\.");
        return parts.length == 2 || parts[2].equals("spi") ? "api" : parts[2];
    }
}
