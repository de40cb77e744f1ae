package org.tenax.testkit.contract;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks one test of the contract: a static method that takes a {@link Trial}. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@interface Clause {
    /** Whether syncs should take as long as a disk's. Otherwise the files are in memory, where the system has that. */
    boolean onDisk() default false;

    /** Whether simulated engines are excused. Their reads are transactions, and their snapshots are whole copies. */
    boolean softwareOnly() default false;
}
