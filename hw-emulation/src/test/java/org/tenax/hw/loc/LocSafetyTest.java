package org.tenax.hw.loc;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.tenax.hw.support.DesignSuite;

class LocSafetyTest {
    /** Windows that close by themselves within a short run, and a state table that fills. */
    private static final String SHORT_WINDOWS = "loc.speculationDegree=4,loc.stateTableEntries=6";

    @TestFactory
    Stream<DynamicTest> theSpeculativeDesigns() {
        return Stream.of("hw-loc", "hw-loc-kiln")
                .flatMap(engine -> suite(engine).with(SHORT_WINDOWS).all());
    }

    @TestFactory
    Stream<DynamicTest> theBaselinesSurviveEveryCut() {
        return baselines().flatMap(suite -> Stream.concat(suite.powerCuts(), suite.explorations()));
    }

    @TestFactory
    Stream<DynamicTest> theBaselinesSurviveSigkill() {
        return baselines().flatMap(DesignSuite::kills);
    }

    @Tag("soak")
    @TestFactory
    Stream<DynamicTest> theBaselinesKeepTheContract() {
        return baselines().flatMap(DesignSuite::contract);
    }

    @Test
    void eagerCommitWithoutChecksumsIsCaught() {
        suite("hw-ec")
                .with("loc.groupChecksum=false,loc.blockingFlush=false,loc.stateTableEntries=1,nvm.banks=4")
                .assertCaught();
    }

    @Tag("soak")
    @TestFactory
    Stream<DynamicTest> otherSettings() {
        Stream<DesignSuite> variants = Stream.of(
                suite("hw-loc").with(SHORT_WINDOWS + ",log.size=16KB"),
                suite("hw-loc").with("loc.multiVersion=false,loc.pairBufferSize=16"),
                suite("hw-loc-kiln").with(SHORT_WINDOWS + ",loc.multiVersion=false"));
        return variants.flatMap(DesignSuite::all);
    }

    private static Stream<DesignSuite> baselines() {
        return Stream.of("hw-ec", "hw-wal", "hw-kiln")
                .map(engine -> suite(engine).with(SHORT_WINDOWS));
    }

    /** Each block of a group has its own bank, so that they overtake each other. */
    private static DesignSuite suite(String engine) {
        return DesignSuite.of(engine).with("nvm.interleaveSize=64");
    }
}
