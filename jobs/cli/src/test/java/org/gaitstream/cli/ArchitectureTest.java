package org.gaitstream.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.gaitstream.core.body.Angle;
import org.gaitstream.core.body.BodyMeasures;
import org.gaitstream.core.body.KinectJoint;
import org.gaitstream.core.body.Labelled;
import org.gaitstream.core.body.Placement;
import org.gaitstream.core.body.Point;
import org.gaitstream.core.body.Side;
import org.gaitstream.core.geometry.Quaternion;
import org.gaitstream.core.geometry.Vec3;
import org.gaitstream.core.recording.Recording;
import org.gaitstream.core.recording.Samples;
import org.gaitstream.core.recording.Skeletons;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.gaitstream");

    @Test
    void modulesDependOneWay() {
        var modules = layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String module : new String[] {"schemas", "core", "simulator", "formats", "pipeline", "cli"}) {
            modules = modules.layer(module).definedBy("org.gaitstream." + module + "..");
        }
        modules.whereLayer("schemas")
                .mayNotAccessAnyLayer()
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("simulator")
                .mayOnlyAccessLayers("core")
                .whereLayer("formats")
                .mayOnlyAccessLayers("core", "schemas")
                .whereLayer("pipeline")
                .mayOnlyAccessLayers("core", "schemas")
                .ensureAllClassesAreContainedInArchitecture()
                .check(PRODUCT);
    }

    @Test
    void theScienceIsPlainJava() {
        classes()
                .that()
                .resideInAnyPackage("org.gaitstream.core..", "org.gaitstream.simulator..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.gaitstream..", "java..", "org.apache.commons.math3..", "org.jspecify..", "")
                .check(PRODUCT);
        noClasses()
                .that()
                .resideInAnyPackage("org.gaitstream.core..", "org.gaitstream.simulator..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(net|nio\\.file|nio\\.channels)\\..*|java\\.io\\.(?!Serializable).*")
                .check(PRODUCT);
    }

    @Test
    void filesAndRecordsNeedNeitherFlinkNorKafka() {
        noClasses()
                .that()
                .resideInAnyPackage("org.gaitstream.formats..", "org.gaitstream.schemas..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.flink..", "org.apache.kafka..")
                .check(PRODUCT);
    }

    @Test
    void theSimulatorSharesNoKinematicsWithTheEstimator() {
        noClasses()
                .that()
                .resideInAPackage("org.gaitstream.simulator..")
                .should()
                .dependOnClassesThat(resideInAPackage("org.gaitstream.core..")
                        .and(not(belongToAnyOf(
                                Vec3.class,
                                Quaternion.class,
                                Angle.class,
                                BodyMeasures.class,
                                KinectJoint.class,
                                Labelled.class,
                                Placement.class,
                                Placement[].class,
                                Point.class,
                                Side.class,
                                Recording.class,
                                Samples.class,
                                Skeletons.class))))
                .because("a mistake that both shared would cancel out")
                .check(PRODUCT);
    }
}
