package dev.bootfit.study;

import dev.bootfit.internal.engine.run.Summary;
import dev.bootfit.internal.simulate.scoring.StudyJob;

/** The repetitions in which the checks were run. */
record Checked(StudyJob job, Summary summary) {}
