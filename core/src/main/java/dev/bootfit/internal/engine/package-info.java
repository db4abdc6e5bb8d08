/** Fast arithmetic on blocks of replicates, and the running of jobs. It knows nothing of fits. */
@NullMarked
package dev.bootfit.internal.engine;

import org.jspecify.annotations.NullMarked;
