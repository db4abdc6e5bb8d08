/** Runs replicates on Apache Spark, with the bits of a local run. Start at {@link dev.bootfit.spark.OnSpark}. */
@NullMarked
package dev.bootfit.spark;

import org.jspecify.annotations.NullMarked;
