/** JMH benchmarks, each beside a baseline that is measured in the same run. */
@NullMarked
package dev.bootfit.bench;

import org.jspecify.annotations.NullMarked;
