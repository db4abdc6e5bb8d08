/** The job behind an experiment. Internal: not kept from release to release. */
@NullMarked
package dev.bootfit.study.internal;

import org.jspecify.annotations.NullMarked;
