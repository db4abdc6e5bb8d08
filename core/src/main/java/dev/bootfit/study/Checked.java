package dev.bootfit.study;

import dev.bootfit.internal.experiment.StudyJob;
import dev.bootfit.internal.run.Summary;

/** The repetitions in which the checks were run. */
record Checked(StudyJob job, Summary summary) {}
