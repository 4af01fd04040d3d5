package org.flowrel.distribution;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

/** Who may depend on whom. Any package under org.flowrel that is not named here is a plugin's. */
class ModuleRulesTest {
    private static final String API = "org.flowrel.api..";
    private static final String TESTKIT = "org.flowrel.testkit..";
    private static final String FORMATS = "org.flowrel.formats..";
    private static final String ENGINE = "org.flowrel.engine..";
    private static final String REPORT = "org.flowrel.report..";
    private static final String CLI = "org.flowrel.cli..";

    private static final DescribedPredicate<JavaClass> OURS = resideInAnyPackage("org.flowrel..");
    private static final DescribedPredicate<JavaClass> LIBRARY = resideInAnyPackage(
            API,
            "org.flowrel.statistics..",
            "org.flowrel.preparation..",
            "org.flowrel.analysis..",
            "org.flowrel.cutsets..",
            "org.flowrel.boxes..",
            "org.flowrel.frontier..",
            "org.flowrel.topology..",
            "org.flowrel.tilting..");
    private static final DescribedPredicate<JavaClass> RUNNER =
            resideInAnyPackage(FORMATS, ENGINE, CLI, REPORT, "org.flowrel.spark..");
    private static final DescribedPredicate<JavaClass> PLUGIN = OURS.and(not(RUNNER))
            .and(not(LIBRARY.or(resideInAnyPackage(TESTKIT))))
            .as("belong to a plugin");
    private static final DescribedPredicate<JavaClass> METHOD = PLUGIN.or(LIBRARY);

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.flowrel");

    @Test
    void theApiDependsOnNothingButNullnessAnnotations() {
        classes()
                .that()
                .resideInAPackage(API)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(API, "java..", "org.jspecify..")
                .check(CLASSES);
    }

    @Test
    void aPluginKnowsNoOtherPlugin() {
        slices().matching("org.flowrel.(*)..")
                .should()
                .notDependOnEachOther()
                .ignoreDependency(DescribedPredicate.alwaysTrue(), not(PLUGIN))
                .check(CLASSES);
    }

    @Test
    void methodsKnowNeitherTheRunnerNorItsLibraries() {
        noClasses()
                .that(METHOD)
                .should()
                .dependOnClassesThat(
                        RUNNER.or(resideInAnyPackage(TESTKIT, "com.google.inject..", "picocli..", "com.fasterxml..")))
                .check(CLASSES);
    }

    @Test
    void theRunnerIsLayered() {
        noClasses()
                .that()
                .resideInAnyPackage(FORMATS, ENGINE, REPORT)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(CLI, "picocli..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAnyPackage("org.flowrel.cli.command..", "org.flowrel.cli.outcome..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .check(CLASSES);
    }

    @Test
    void methodsOwnNoThreadClockOrRandomStream() {
        noClasses()
                .that(METHOD)
                .should()
                .dependOnClassesThat()
                .areAssignableTo(Thread.class)
                .orShould()
                .dependOnClassesThat()
                .areAssignableTo(Executor.class)
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Executors.class, SplittableRandom.class)
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Clock.class, Instant.class, InstantSource.class)
                .orShould()
                .callMethodWhere(target(name("now")))
                .orShould()
                .callConstructor(Random.class)
                .orShould()
                .callMethod(Math.class, "random")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(CLASSES);
    }
}
