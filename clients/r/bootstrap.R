# Puts the jar and the options of its JVM into the package. Run it in this
# folder before R CMD build. Installing from a checkout runs it by itself.
root <- normalizePath(file.path("..", ".."))
# The launcher builds the jar if it is missing or stale.
launcher <- shQuote(file.path(root, "bootfit"))
stopifnot(system2("sh", c(launcher, "--version")) == 0)
dir.create("inst/java", recursive = TRUE, showWarnings = FALSE)
files <- c("cli/target/bootfit.jar", "cli/src/main/dist/lib/jvm.options")
stopifnot(file.copy(file.path(root, files), "inst/java", overwrite = TRUE))
