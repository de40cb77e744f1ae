package org.tenax.hw.htm;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.tenax.hw.support.DesignSuite;

class HtmSafetyTest {
    @TestFactory
    Stream<DynamicTest> withUndoFallback() {
        return DesignSuite.of("hw-htm-undo").all();
    }

    @TestFactory
    Stream<DynamicTest> withRedoFallback() {
        return DesignSuite.of("hw-htm-redo").all();
    }

    @TestFactory
    Stream<DynamicTest> withAHardwareLogOfFourEntries() {
        return DesignSuite.of("hw-cchtm").with("htm.logSize=64").powerCuts();
    }

    @TestFactory
    Stream<DynamicTest> softwareAloneWithClflush() {
        return DesignSuite.of("hw-htm-redo")
                .with("htm.attempts=0,htm.clflush=true")
                .powerCuts();
    }

    @Tag("soak")
    @TestFactory
    Stream<DynamicTest> plainHtmWorksUntilItCrashes() {
        return DesignSuite.of("hw-htm").contractOfUnsafeBaseline();
    }

    @Test
    void plainHtmIsCaught() {
        DesignSuite.of("hw-htm").assertCaught();
    }
}
